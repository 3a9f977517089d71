using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Rules;

/// <summary>
/// Says how deep the current thread can recurse. A thread cannot be asked how much stack it has left, only whether it
/// is near the end. So this walks there, and remembers how far it got.
/// </summary>
internal static class StackRoom
{
    private const int Stride = 8 * 1024;

    [ThreadStatic]
    private static long _lowestSafe;

    [ThreadStatic]
    private static bool _hasMetEnd;

    /// <summary>How many of the wanted levels fit on the stack below the caller.</summary>
    public static int Levels(int wanted, int bytesPerLevel)
    {
        long here = Here();
        long needed = (long)wanted * bytesPerLevel;
        if (_lowestSafe == 0 || (!_hasMetEnd && here - _lowestSafe < needed))
        {
            // Twice as far, so that a caller who asks again at each level causes few walks.
            _lowestSafe = _lowestSafe == 0 ? here : _lowestSafe;
            WalkTo(here - (2 * needed));
        }

        return (int)Math.Clamp((here - _lowestSafe) / bytesPerLevel, 0, wanted);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WalkTo(long target)
    {
        Span<byte> taken = stackalloc byte[Stride];
        _hasMetEnd = !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        long here = AddressOf(ref taken[0]);
        _lowestSafe = _hasMetEnd ? _lowestSafe : Math.Min(_lowestSafe, here);
        if (!_hasMetEnd && here > target)
        {
            WalkTo(target);
        }
    }

    private static long Here()
    {
        byte local = 0;
        return AddressOf(ref local);
    }

    private static long AddressOf(ref byte local) =>
        (long)(nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
}
