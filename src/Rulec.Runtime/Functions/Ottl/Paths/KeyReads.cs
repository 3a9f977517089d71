using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// Follows the keys of a path or of a converter's result. In a path a missing key gives nil however many keys follow,
/// though a key into an empty value is an error; so the steps hand on a marker, which <see cref="Found"/> removes.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KeyReads
{
    private static readonly object Absence = new();

    private static Value Missing => new(Absence, ValueKind.Opaque);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Step(ValueMap map, FieldKey key) =>
        map.IndexOf(key) is >= 0 and int index ? map.ValueAt(index) : Missing;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Step(Value container, FieldKey key, ErrorSink errors) =>
        container.TryGetMap(out ValueMap? map) ? Step(map, key) : Step(container, (Value)key.Name, errors);

    public static Value Step(Value container, Value key, ErrorSink errors)
    {
        if (container.TryGetMap(out ValueMap? map) && key.TryGetString(out string? name))
        {
            // This may be the target of an editor, under a key that the rule's writes cannot name.
            map.Repeats?.Drop(name);
            return map.TryGetValue(name, out Value found) ? found : Missing;
        }

        if (IsMissing(container))
        {
            return container;
        }

        return IsItemOf(container, key, errors) ? container.AsList()[(int)key.Bits] : Value.Null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMissing(Value step) => step.Reference == Absence;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value Found(Value step) => IsMissing(step) ? Value.Null : step;

    /// <summary>One key of a converter's result, where a missing one is an error.</summary>
    public static Value Require(Value container, Value key, ErrorSink errors)
    {
        Value found = Step(container, key, errors);
        return IsMissing(found) ? errors.Fail("the map has no such key") : found;
    }

    /// <summary>Whether a key is the position of an item in a list. If it is not, this fails with the reason.</summary>
    internal static bool IsItemOf(Value container, Value key, ErrorSink errors)
    {
        if (!container.TryGetList(out List<Value>? list) || !key.TryGetInt(out long index))
        {
            return errors.Fail<bool>(
                $"{Expect.Describe(container.Kind)} cannot be indexed by {Expect.Describe(key.Kind)}");
        }

        return (ulong)index < (ulong)list.Count
            || errors.Fail<bool>(FormattableString.Invariant($"index {index} is outside a list of {list.Count}"));
    }
}
