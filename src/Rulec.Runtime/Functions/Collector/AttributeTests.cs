using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>What the Collector's processors ask of an attribute.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AttributeTests
{
    /// <summary>An attribute with an empty value is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ValueMap attributes, FieldKey key) => attributes.IndexOf(key) >= 0;

    /// <summary>Unlike in OTTL, 200 differs from 200.0.</summary>
    public static bool IsSame(Value found, Value wanted) => found == wanted;

    /// <summary>Whether a pattern can match the value.</summary>
    public static bool HasText(Value value) =>
        value.Kind is ValueKind.String or ValueKind.Int or ValueKind.Double or ValueKind.Bool;
}
