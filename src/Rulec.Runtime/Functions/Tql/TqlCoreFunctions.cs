using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that are part of the language itself.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlCoreFunctions
{
    [RuleFunction(
        "otherwise",
        Summary = "Gives a fallback in place of null. Unlike `else`, it always evaluates both.",
        Example = "retries.otherwise(0)",
        Input = """{"retries": null}""",
        Result = "0")]
    public static Value Otherwise(Value primary, Value fallback) => primary.IsNull ? fallback : primary;

    [RuleFunction(
        "secret",
        Summary = "Names a secret. Only the host can resolve it, and it prints as a mask.",
        Example = "\"Bearer \" + secret(\"token\")",
        Result = "\"***\"")]
    public static Value Secret([Literal] string name) => SecretValue.Named(name).ToValue();

    [RuleFunction(
        "string",
        Summary = "Gives the text of a value, without quotes. Null stays null.",
        Example = "string(90min)",
        Result = "\"1.5h\"")]
    public static Value String(Value x) => x switch
    {
        { IsNull: true } => x,
        _ when HoldsSecret(x) => SecretValue.Mask,
        _ => TqlText.ToText(x),
    };

    private static bool HoldsSecret(Value value) => value.Reference switch
    {
        List<Value> items => items.Exists(HoldsSecret),
        ValueMap fields => fields.Any(static field => HoldsSecret(field.Value)),
        var other => other is SecretValue,
    };
}
