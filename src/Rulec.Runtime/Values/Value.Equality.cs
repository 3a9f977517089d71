using System.Runtime.InteropServices;

namespace Rulec;

public readonly partial struct Value : IEquatable<Value>
{
    /// <summary>Compares as <see cref="Equals(Value)"/> does.</summary>
    public static bool operator ==(Value left, Value right) => left.Equals(right);

    /// <summary>Compares as <see cref="Equals(Value)"/> does.</summary>
    public static bool operator !=(Value left, Value right) => !left.Equals(right);

    /// <summary>
    /// Whether two values have the same kind and content, so <c>1</c> differs from <c>1.0</c>. The order of a map's
    /// keys does not count. A dialect's own <c>==</c> may answer otherwise.
    /// </summary>
    public bool Equals(Value other) => Kind == other.Kind && Kind switch
    {
        ValueKind.Bool or ValueKind.Int or ValueKind.UInt or ValueKind.Duration => _bits == other._bits,
        ValueKind.Time => ExactTime == other.ExactTime,
        ValueKind.Double => AsDouble().Equals(other.AsDouble()),
        ValueKind.Bytes => AsBytes().AsSpan().SequenceEqual(other.AsBytes()),
        ValueKind.List => CollectionsMarshal.AsSpan(AsList()).SequenceEqual(CollectionsMarshal.AsSpan(other.AsList())),
        ValueKind.Map => _reference == other._reference || HaveSameEntries(AsMap(), other.AsMap()),
        _ => Equals(_reference, other._reference),
    };

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Kind switch
    {
        ValueKind.Bool or ValueKind.Int or ValueKind.UInt or ValueKind.Time or ValueKind.Duration =>
            _bits.GetHashCode(),
        ValueKind.Double => AsDouble().GetHashCode(),
        ValueKind.Bytes => HashOf(AsBytes()),
        ValueKind.List => AsList().Aggregate(0, HashCode.Combine),
        ValueKind.Map => AsMap().Aggregate(0, static (hash, entry) => hash ^ HashCode.Combine(entry.Key, entry.Value)),
        _ => _reference?.GetHashCode() ?? 0,
    };

    private static int HashOf(byte[] bytes)
    {
        var hash = default(HashCode);
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }

    private static bool HaveSameEntries(ValueMap left, ValueMap right)
    {
        if (left.Count != right.Count)
        {
            return false;
        }

        foreach ((string key, Value value) in left)
        {
            if (!right.TryGetValue(key, out Value counterpart) || value != counterpart)
            {
                return false;
            }
        }

        return true;
    }
}
