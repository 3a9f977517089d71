using System.ComponentModel;
using System.Runtime.InteropServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Stores copies of values in attributes, bodies and the cache.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KeyWrites
{
    // An index into a new list pads the list up to there, and the index may come from the data.
    private const int MaxPadding = 1 << 16;

    /// <summary>Stores under one key. A store that fails leaves a new key there, empty.</summary>
    public static void Store(ValueMap map, FieldKey key, Value value, ErrorSink errors)
    {
        Value copy = CopyFor(map, value, depth: 1, errors);
        map[key] = errors.HasFailed ? map[key] : copy;
    }

    /// <summary>Stores under several keys, and makes the maps and lists that are missing on the way.</summary>
    public static void Store(Value root, Value[] keys, Value value, ErrorSink errors)
    {
        if (root.IsNull)
        {
            errors.Fail("an empty value cannot be indexed");
            return;
        }

        Value copy = CopyFor(root, value, keys.Length, errors);
        ref Value place = ref root;
        foreach (Value key in keys)
        {
            if (place.IsNull)
            {
                place = ContainerFor(root, key, errors);
            }

            if (place.TryGetMap(out ValueMap? map) && key.TryGetString(out string? name))
            {
                place = ref Slot(map, name);
            }
            else if (KeyReads.IsItemOf(place, key, errors))
            {
                place = ref CollectionsMarshal.AsSpan(place.AsList())[(int)key.Bits];
            }
            else
            {
                return;
            }
        }

        place = errors.HasFailed ? place : copy;
    }

    /// <summary>What to store in a field that takes any value.</summary>
    public static Value Copy(Value value, ErrorSink errors) => CopyFor(Value.Null, value, depth: 0, errors);

    /// <summary>Replaces all that a map holds.</summary>
    public static void Replace(ValueMap target, ValueMap source, ErrorSink errors)
    {
        if (Copy(source, errors).TryGetMap(out ValueMap? copy))
        {
            target.Refill(copy);
        }
    }

    public static void Clear(ValueMap map) => map.Clear();

    /// <summary>A copy to store at some depth in a target, or null after a failure.</summary>
    internal static Value CopyFor(Value target, Value value, int depth, ErrorSink errors) =>
        StoreLimit.Allows(target, value, errors) ? OttlValues.Storable(value, depth, errors) : Value.Null;

    private static ref Value Slot(ValueMap map, string name)
    {
        map.Repeats?.Drop(name);
        int index = map.IndexOf(name);
        if (index < 0)
        {
            index = map.Count;
            map.Append(name, Value.Null);
        }

        return ref map.ValueAt(index);
    }

    private static Value ContainerFor(Value root, Value key, ErrorSink errors) => key.Kind switch
    {
        ValueKind.String => new ValueMap(),
        ValueKind.Int when key.Bits is >= 0 and <= MaxPadding =>
            StoreLimit.Allows(root, size: key.Bits * ValueSize.OfItem, errors)
                ? new List<Value>(new Value[key.Bits + 1])
                : Value.Null,
        ValueKind.Int =>
            errors.Fail(FormattableString.Invariant($"the index of a new list must be from 0 to {MaxPadding}")),
        _ => Expect.Mismatch<Value>("a string or an integer as the key", key, errors),
    };
}
