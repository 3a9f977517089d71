namespace Rulec.Dialects.Mtail;

/// <summary>
/// A type that may not be known yet. Slots that must be the same are joined, and then fixed together.
/// </summary>
internal sealed class TypeSlot(MtailType type = MtailType.Unknown)
{
    private readonly MtailType _type = type;
    private TypeSlot? _sameAs;

    public MtailType Value => Root._type;

    private TypeSlot Root
    {
        get
        {
            TypeSlot root = this;
            while (root._sameAs is { } next)
            {
                root._sameAs = next._sameAs ?? next;
                root = next;
            }

            return root;
        }
    }

    public static implicit operator TypeSlot(MtailType type) => new(type);

    /// <summary>If this type is still unknown, makes it the other one for good.</summary>
    public void DefaultTo(TypeSlot other)
    {
        if (Value == MtailType.Unknown && Root != other.Root)
        {
            Root._sameAs = other.Root;
        }
    }

    /// <summary>Makes whichever of two types is unknown the same as the other.</summary>
    public void Unify(TypeSlot other)
    {
        DefaultTo(other);
        other.DefaultTo(this);
    }
}
