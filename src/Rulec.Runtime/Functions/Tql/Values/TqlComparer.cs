using System.Runtime.InteropServices;
using Rulec.Runtime.Text;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// TQL's equality and order. Numbers compare by exact value across their types, and the order of a record's fields
/// does not count. As a comparer it is total: NaN equals itself and follows the numbers, and null comes last.
/// </summary>
internal sealed class TqlComparer : IEqualityComparer<Value>, IComparer<Value>
{
    private TqlComparer()
    {
    }

    public static TqlComparer Instance { get; } = new();

    public static bool AreEqual(Value left, Value right) => (left.Kind, right.Kind) switch
    {
        (ValueKind.List, ValueKind.List) => ItemsOf(left).SequenceEqual(ItemsOf(right), Instance),
        (ValueKind.Map, ValueKind.Map) => HaveEqualFields(left.AsMap(), right.AsMap()),
        _ when left.IsNumber && right.IsNumber => CompareNumbers(left, right) == 0,
        _ => left == right,
    };

    /// <summary>Orders two values as <c>&lt;</c> does, or gives null if their types have no order together.</summary>
    public static int? TryCompare(Value left, Value right) => left.Kind switch
    {
        _ when left.IsNumber && right.IsNumber => CompareNumbers(left, right),
        _ when left.Kind != right.Kind => null,
        ValueKind.Bool or ValueKind.Time or ValueKind.Duration => left.Bits.CompareTo(right.Bits),
        ValueKind.String => Utf8Text.Compare(left.AsString(), right.AsString()),
        ValueKind.Bytes => left.AsBytes().AsSpan().SequenceCompareTo(right.AsBytes()),
        ValueKind.IP => IPValue.Of(left).Bits.CompareTo(IPValue.Of(right).Bits),
        ValueKind.Subnet => SubnetValue.Of(left).Order.CompareTo(SubnetValue.Of(right).Order),
        _ => null,
    };

    public bool Equals(Value x, Value y) => AreEqual(x, y);

    public int GetHashCode(Value obj) => obj.Kind switch
    {
        ValueKind.Int or ValueKind.UInt or ValueKind.Double => HashCode.Combine(obj.NearestDouble),
        ValueKind.List =>
            obj.AsList().Aggregate(0, static (hash, item) => HashCode.Combine(hash, Instance.GetHashCode(item))),
        ValueKind.Map => obj.AsMap().Aggregate(0, static (hash, field) => hash ^ HashOf(field)),
        _ => obj.GetHashCode(),
    };

    public int Compare(Value x, Value y) => TryCompare(x, y) ?? (x.Kind, y.Kind) switch
    {
        (ValueKind.List, ValueKind.List) => ItemsOf(x).SequenceCompareTo(ItemsOf(y), this),
        (ValueKind.Map, ValueKind.Map) => CompareFields(SortedFields(x.AsMap()), SortedFields(y.AsMap())),
        _ => RankOf(x).CompareTo(RankOf(y)),
    };

    private static ReadOnlySpan<Value> ItemsOf(Value list) => CollectionsMarshal.AsSpan(list.AsList());

    private static int HashOf(KeyValuePair<string, Value> field) =>
        HashCode.Combine(field.Key, Instance.GetHashCode(field.Value));

    private static int RankOf(Value value) => value.IsNull ? int.MaxValue : (int)value.Kind;

    private static KeyValuePair<string, Value>[] SortedFields(ValueMap record)
    {
        KeyValuePair<string, Value>[] fields = [.. record];
        Array.Sort(fields, static (left, right) => Utf8Text.Compare(left.Key, right.Key));
        return fields;
    }

    private static int CompareFields(KeyValuePair<string, Value>[] left, KeyValuePair<string, Value>[] right)
    {
        for (int index = 0; index < Math.Min(left.Length, right.Length); index++)
        {
            int byName = Utf8Text.Compare(left[index].Key, right[index].Key);
            int order = byName != 0 ? byName : Instance.Compare(left[index].Value, right[index].Value);
            if (order != 0)
            {
                return order;
            }
        }

        return left.Length.CompareTo(right.Length);
    }

    private static bool HaveEqualFields(ValueMap left, ValueMap right)
    {
        foreach ((string key, Value value) in left)
        {
            if (!right.TryGetValue(key, out Value counterpart) || !AreEqual(value, counterpart))
            {
                return false;
            }
        }

        return left.Count == right.Count;
    }

    private static int CompareNumbers(Value left, Value right)
    {
        if (!left.IsDouble && !right.IsDouble)
        {
            return left.ExactInteger.CompareTo(right.ExactInteger);
        }

        (double x, double y) = (left.NearestDouble, right.NearestDouble);
        if (x != y)
        {
            return double.IsNaN(x) || double.IsNaN(y) ? double.IsNaN(x).CompareTo(double.IsNaN(y)) : x.CompareTo(y);
        }

        // An integer may have been rounded on its way to a double.
        Int128 exactLeft = left.IsDouble ? (Int128)x : left.ExactInteger;
        return exactLeft.CompareTo(right.IsDouble ? (Int128)y : right.ExactInteger);
    }
}
