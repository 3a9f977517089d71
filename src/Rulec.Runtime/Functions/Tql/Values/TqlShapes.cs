using System.Runtime.InteropServices;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>A TQL list has one element type, so the records in it share the union of their fields.</summary>
internal static class TqlShapes
{
    // Records that all differ would fill a number of fields that is quadratic in their count.
    private const long MaxFields = 4_000_000;

    /// <summary>
    /// Replaces the records in a new list, at any depth, with copies that have null for the fields that they lack.
    /// The old records do not change. Past four million fields, the rest are left as they are.
    /// </summary>
    public static List<Value> Unify(List<Value> items)
    {
        long room = MaxFields;
        Unify(CollectionsMarshal.AsSpan(items), ref room);
        return items;
    }

    private static void Unify(Span<Value> column, ref long room)
    {
        foreach (Value item in column)
        {
            if (!HaveSameShape(column[0], item))
            {
                UnifyRecords(column, ref room);
                UnifyLists(column, ref room);
                return;
            }
        }
    }

    private static bool IsScalar(Value value) => value.Kind is not (ValueKind.List or ValueKind.Map);

    /// <summary>A test that allocates nothing. It may say no to values that turn out to need no change.</summary>
    private static bool HaveSameShape(Value left, Value right)
    {
        if (!left.TryGetMap(out ValueMap? first) || !right.TryGetMap(out ValueMap? second))
        {
            return (IsScalar(left) && IsScalar(right)) || (IsFlatList(right) && left.Kind == ValueKind.List);
        }

        bool areAlike = first.Count == second.Count;
        for (int index = 0; areAlike && index < first.Count; index++)
        {
            areAlike = first.KeyAt(index) == second.KeyAt(index)
                && HaveSameShape(first.ValueAt(index), second.ValueAt(index));
        }

        return areAlike;
    }

    private static bool IsFlatList(Value value) =>
        value.TryGetList(out List<Value>? items) && items.TrueForAll(IsScalar);

    private static void UnifyRecords(Span<Value> column, ref long room)
    {
        List<int> places = PlacesOf(ValueKind.Map, column);
        Value[] originals = column.ToArray();
        string[] keys = [.. places.SelectMany(place => originals[place].AsMap()).Select(field => field.Key).Distinct()];
        room -= (long)keys.Length * places.Count;
        if (room < 0)
        {
            return;
        }

        foreach (int place in places)
        {
            column[place] = new ValueMap(keys.Length);
        }

        foreach (string key in keys)
        {
            Value[] values = [.. places.Select(place => originals[place].AsMap()[key])];
            Unify(values, ref room);
            for (int index = 0; index < values.Length; index++)
            {
                column[places[index]].AsMap().Append(key, values[index]);
            }
        }
    }

    private static void UnifyLists(Span<Value> column, ref long room)
    {
        List<int> places = PlacesOf(ValueKind.List, column);
        List<Value> all = [];
        foreach (int place in places)
        {
            room -= column[place].AsList().Count;
            if (room < 0)
            {
                return;
            }

            all.AddRange(column[place].AsList());
        }

        Unify(CollectionsMarshal.AsSpan(all), ref room);
        int start = 0;
        foreach (int place in places)
        {
            int count = column[place].AsList().Count;
            column[place] = all.GetRange(start, count);
            start += count;
        }
    }

    private static List<int> PlacesOf(ValueKind kind, ReadOnlySpan<Value> column)
    {
        List<int> places = [];
        for (int index = 0; index < column.Length; index++)
        {
            if (column[index].Kind == kind)
            {
                places.Add(index);
            }
        }

        return places;
    }
}
