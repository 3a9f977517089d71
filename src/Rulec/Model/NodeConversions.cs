using Rulec.Runtime.Operations;

namespace Rulec.Model;

/// <summary>The conversions that cannot fail and that no dialect has an opinion on.</summary>
internal static class NodeConversions
{
    private const int Free = 0;
    private const int Cheap = 1;
    private const int Copying = 2;
    private const int Boxing = 3;

    extension(Node node)
    {
        /// <summary>The node with its narrowest known type.</summary>
        public Node Unboxed => node is Box box ? box.Operand : node;

        /// <summary>How dear <see cref="As"/> would be, or null if it is not possible.</summary>
        public int? CostAs(Type target)
        {
            Type source = node.Unboxed.Type;
            if (source == target)
            {
                return Free;
            }

            if (target == typeof(Value))
            {
                return Box.Accepts(source) || Storable(source) is not null ? Boxing : null;
            }

            if (Storable(source) == target)
            {
                return source == typeof(int) ? Cheap : Copying;
            }

            bool isSpanOfString = source == typeof(string) && target == typeof(ReadOnlySpan<char>);
            bool isUpcast = !source.IsValueType && target.IsAssignableFrom(source);
            return isSpanOfString || isUpcast || Nullable.GetUnderlyingType(target) == source ? Cheap : null;
        }

        /// <summary>The node converted to a type.</summary>
        public Node As(Type target)
        {
            if (node.Type == target)
            {
                return node;
            }

            return node.CostAs(target) is null
                ? throw new ArgumentException($"A {node.Type.Name} does not convert to {target.Name}.", nameof(target))
                : Convert(node.Unboxed, target);
        }

        public Node AsValue() => node.As(typeof(Value));
    }

    /// <summary>What a type that a <see cref="Value"/> cannot hold becomes on its way into one.</summary>
    private static Type? Storable(Type type)
    {
        if (type == typeof(int))
        {
            return typeof(long);
        }

        return type == typeof(ReadOnlySpan<char>) ? typeof(string) : null;
    }

    private static Node Convert(Node node, Type target)
    {
        if (target == typeof(Value))
        {
            return new Box(node.As(Storable(node.Type) ?? node.Type));
        }

        if (node.Type == target || (!node.Type.IsValueType && target.IsAssignableFrom(node.Type)))
        {
            return node;
        }

        return Call.To(typeof(Conversions), ConversionTo(target), node);
    }

    private static string ConversionTo(Type target) => Type.GetTypeCode(target) switch
    {
        TypeCode.Int64 => nameof(Conversions.ToLong),
        TypeCode.String => nameof(Conversions.ToText),
        _ => target.IsByRefLike ? nameof(Conversions.ToSpan) : nameof(Conversions.ToOptional),
    };
}
