using Rulec.Interpret;
using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>Goes between values and the nodes that stand for them.</summary>
internal static class Literals
{
    /// <summary>Whether a node is a constant, boxed or not.</summary>
    public static bool IsLiteral(Node node) => node.Unboxed is Constant;

    /// <summary>The value of a node that is a constant or folds to one.</summary>
    public static bool TryGetValue(Node node, RuleLimits limits, out Value value)
    {
        var constant = Optimizer.Run(node, limits).Unboxed as Constant;
        value = Boxing.FromObject(constant?.Literal);
        return constant is not null;
    }

    /// <summary>The constant of a type that has this value, or null if the value is not a literal.</summary>
    public static Node? ToNode(Value value, Type type)
    {
        if (type == typeof(Value))
        {
            return value.Kind switch
            {
                ValueKind.Null => Constant.Null,
                ValueKind.Bool => new Box(Constant.Of(value.AsBool())),
                ValueKind.Int => new Box(Constant.Of(value.AsInt())),
                ValueKind.Double => new Box(Constant.Of(value.AsDouble())),
                ValueKind.String => new Box(Constant.Of(value.AsString())),
                _ => null,
            };
        }

        return CanHold(type) ? new Constant(type, Boxing.ToObject(value, type)) : null;
    }

    /// <summary>Whether some values of a type are literals.</summary>
    public static bool CanHold(Type type) => type == typeof(Value) || Type.GetTypeCode(type)
        is TypeCode.Boolean or TypeCode.Int32 or TypeCode.Int64 or TypeCode.Double or TypeCode.String;
}
