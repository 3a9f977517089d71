using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime;

/// <summary>
/// Working memory that a <see cref="Scratchpad{TOwner}"/> makes when it is first wanted. The class is sealed.
/// </summary>
internal interface IScratch<in TOwner, out TSelf>
{
    static abstract TSelf Create(TOwner owner);
}

/// <summary>
/// Holds one object of each type that asks for a place. So its owner serves every dialect and host, knows none of them,
/// and makes nothing for those that are not in use.
/// </summary>
internal struct Scratchpad<TOwner>
{
    // Nearly every owner meets one type only, which then costs one comparison.
    private object? _first;
    private object[]? _others;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get<T>(TOwner owner)
        where T : class, IScratch<TOwner, T> =>
        _first is T scratch && Branch.IsLikely ? scratch : FindOrCreate<T>(owner);

    /// <summary>The object of a type, or null if nobody has asked for one.</summary>
    public readonly T? Find<T>()
        where T : class
    {
        foreach (object other in _others ?? [])
        {
            if (other is T scratch)
            {
                return scratch;
            }
        }

        return _first as T;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T FindOrCreate<T>(TOwner owner)
        where T : class, IScratch<TOwner, T>
    {
        if (Find<T>() is { } found)
        {
            return found;
        }

        T created = T.Create(owner);
        if (_first is null)
        {
            _first = created;
        }
        else
        {
            _others = [.. _others ?? [], created];
        }

        return created;
    }
}
