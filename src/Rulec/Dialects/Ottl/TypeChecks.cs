using Rulec.Functions;
using Rulec.Model;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// OTTL converts nothing on its way into a typed place: a value of another type fails when the rule runs.
/// </summary>
internal static class TypeChecks
{
    /// <summary>The node as a type that a <see cref="Value"/> can hold, checked unless it is known to be one.</summary>
    public static Node Require(Node node, Type type)
    {
        if (node.CostAs(type) is not null)
        {
            return node.As(type);
        }

        Node unknown = node.Unboxed.Type == typeof(Value) ? node : Untyped(node);
        return (Nullable.GetUnderlyingType(type) ?? type) == typeof(double)
            ? Call.To(typeof(OttlValues), nameof(OttlValues.ExpectDouble), unknown).As(type)
            : ArgumentConversion.TryConvert(unknown, type)!;
    }

    /// <summary>The result of a call. A user's method may give null for any reference type, and that is nil.</summary>
    public static Node AllowNull(Node result) =>
        result is Call { Operation.IsBuiltIn: false, Type.IsValueType: false } ? Untyped(result) : result;

    public static Node IsNil(Node value) => Call.To(typeof(Conversions), nameof(Conversions.IsNull), value);

    public static Node Untyped(Node node) => Call.To(typeof(OttlValues), nameof(OttlValues.Untyped), node);
}
