using System.ComponentModel;
using System.Runtime.InteropServices;
using Rulec.Runtime.Operations;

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
        Value copy = OttlValues.Storable(value, depth: 1, errors);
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

        Value copy = OttlValues.Storable(value, keys.Length, errors);
        ref Value place = ref root;
        foreach (Value key in keys)
        {
            if (place.IsNull)
            {
                place = ContainerFor(key, errors);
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
    public static Value Copy(Value value, ErrorSink errors) => OttlValues.Storable(value, depth: 0, errors);

    /// <summary>Replaces all that a map holds.</summary>
    public static void Replace(ValueMap target, ValueMap source, ErrorSink errors)
    {
        if (Copy(source, errors).TryGetMap(out ValueMap? copy))
        {
            Refill(target, copy);
        }
    }

    public static void Clear(ValueMap map) => map.Clear();

    /// <summary>Gives a map the entries of another, which nobody else holds.</summary>
    internal static void Refill(ValueMap target, ValueMap entries)
    {
        target.Clear();
        foreach ((string key, Value value) in entries)
        {
            target.Append(key, value);
        }
    }

    private static ref Value Slot(ValueMap map, string name)
    {
        int index = map.IndexOf(name);
        if (index < 0)
        {
            index = map.Count;
            map.Append(name, Value.Null);
        }

        return ref map.ValueAt(index);
    }

    private static Value ContainerFor(Value key, ErrorSink errors) => key.Kind switch
    {
        ValueKind.String => new ValueMap(),
        ValueKind.Int when key.Bits is >= 0 and <= MaxPadding => new List<Value>(new Value[key.Bits + 1]),
        ValueKind.Int =>
            errors.Fail(FormattableString.Invariant($"the index of a new list must be from 0 to {MaxPadding}")),
        _ => Expect.Mismatch<Value>("a string or an integer as the key", key, errors),
    };
}
