namespace Rulec.Runtime.Functions.Ottl;

/// <summary>An id as a value. It equals only an id of the same kind: never bytes, text or nil.</summary>
internal sealed record OttlId(IdKind Kind, byte[] Bytes)
{
    public bool Equals(OttlId? other) => Kind == other?.Kind && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode() => HashCode.Combine(Kind, (Value)Bytes);

    public override string ToString() => Convert.ToHexStringLower(Bytes);
}
