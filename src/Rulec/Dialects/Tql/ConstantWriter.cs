using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Values;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

/// <summary>Writes the tree that makes a value. The tree is shallow however deep the value is.</summary>
internal sealed class ConstantWriter
{
    private const int LevelsPerStep = 16;

    /// <summary>Stores of the parts that lie too deep to be made in place, the innermost first.</summary>
    private readonly List<Node> _steps = [];

    public static Node Write(Value value)
    {
        var writer = new ConstantWriter();
        Node whole = writer.Write(value, level: 1);
        return writer._steps.Count == 0 ? whole : new Block([.. writer._steps, whole]);
    }

    private static Node WriteScalar(Value value) => Literals.ToNode(value, typeof(Value)) ?? value.Kind switch
    {
        ValueKind.UInt => Make(nameof(TqlLiterals.UInt), Constant.Of(value.Bits)),
        ValueKind.Time => Make(nameof(TqlLiterals.Time), Constant.Of(value.Bits)),
        ValueKind.Duration => Make(nameof(TqlLiterals.Duration), Constant.Of(value.Bits)),
        ValueKind.Bytes => Make(nameof(TqlLiterals.Blob), Constant.Of(Convert.ToHexString(value.AsBytes()))),
        ValueKind.IP or ValueKind.Subnet => Make(nameof(TqlLiterals.Network), Constant.Of(TqlText.Print(value))),
        ValueKind.Secret => Invoke(
            typeof(TqlBuilders),
            nameof(TqlBuilders.Format),
            NewArray.Of<Value>(SecretValue.Of(value).Parts.Select(WritePart))),
        _ => Constant.Null,
    };

    private static Node WritePart(SecretValue.Part part) => part.IsName
        ? Invoke(typeof(TqlCoreFunctions), nameof(TqlCoreFunctions.Secret), Constant.Of(part.Text))
        : Make(nameof(TqlLiterals.SecretText), Constant.Of(part.Text));

    private static Call Make(string name, Node operand) => Invoke(typeof(TqlLiterals), name, operand);

    private static IEnumerable<Value> PartsOf(Value container) => container.TryGetMap(out ValueMap? record)
        ? record.SelectMany(field => new[] { field.Key, field.Value })
        : container.AsList();

    private Node Write(Value value, int level)
    {
        if (value.Kind is not (ValueKind.List or ValueKind.Map))
        {
            return WriteScalar(value);
        }

        List<Node> parts = [];
        foreach (Value part in PartsOf(value))
        {
            parts.Add(Write(part, level + 1));
        }

        string maker = value.Kind == ValueKind.List ? nameof(TqlLiterals.List) : nameof(TqlLiterals.Record);
        Node made = Make(maker, NewArray.Of<Value>(parts));
        if (level % LevelsPerStep != 0)
        {
            return made;
        }

        var variable = new Variable("part", typeof(Value));
        _steps.Add(variable.Store(made));
        return variable.Load();
    }
}
