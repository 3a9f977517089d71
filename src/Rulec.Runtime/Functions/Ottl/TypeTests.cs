using System.Collections;
using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that test the type of a value.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TypeTests
{
    [RuleFunction(
        "IsBool",
        Summary = "Whether a value is a boolean.",
        Example = """IsBool(attributes["x"])""",
        Input = """{"x": true}""",
        Result = "true")]
    public static bool IsBool([Getter(GetterKind.Bool)] Value target) => target.IsBool;

    [RuleFunction(
        "IsInt",
        Summary = "Whether a value is an integer.",
        Example = """IsInt(attributes["x"])""",
        Input = """{"x": 1}""",
        Result = "true")]
    public static bool IsInt([Getter(GetterKind.Int)] Value target) => target.IsInt;

    [RuleFunction(
        "IsDouble",
        Summary = "Whether a value is a floating-point number.",
        Example = """IsDouble(attributes["x"])""",
        Input = """{"x": 0.5}""",
        Result = "true")]
    public static bool IsDouble([Getter(GetterKind.Double)] Value target) => target.IsDouble;

    [RuleFunction(
        "IsString",
        Summary = "Whether a value is a string.",
        Example = """IsString(attributes["x"])""",
        Input = """{"x": "a"}""",
        Result = "true")]
    public static bool IsString([Getter(GetterKind.String)] Value target) => target.Reference is string;

    [RuleFunction(
        "IsMap",
        Summary = "Whether a value is a map.",
        Example = """IsMap(attributes["x"])""",
        Input = """{"x": {"id": 7}}""",
        Result = "true")]
    public static bool IsMap([Getter(GetterKind.Map)] Value target) => target.Reference is ValueMap;

    [RuleFunction(
        "IsList",
        Summary = "Whether a value is a list, such as a slice attribute or the events of a span.",
        Example = """IsList(attributes["x"])""",
        Input = """{"x": [1, 2]}""",
        Result = "true")]
    public static bool IsList(Value target) => target.Reference is IList and not byte[];
}
