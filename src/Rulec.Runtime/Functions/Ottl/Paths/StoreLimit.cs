using System.Runtime.CompilerServices;
using Rulec.Runtime.Budgets;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// Bounds the attributes, body or cache that a rule stores into, which each statement could otherwise double. Only a
/// large store has its target measured, since small ones add no more than a little each.
/// </summary>
internal static class StoreLimit
{
    private const int SmallBytes = 16 * 1024;
    private const int BytesPerStep = 2;

    /// <summary>Whether the value may be added to the target. If not, the call fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(Value target, Value value, ErrorSink errors) =>
        value.Reference is string { Length: <= SmallBytes / sizeof(char) } or ScalarTag
        || Allows(target, ValueSize.Whole(value, errors.Limits.ValueBytes), errors);

    /// <summary>The same for a number of bytes.</summary>
    public static bool Allows(Value target, long size, ErrorSink errors)
    {
        long room = errors.Limits.ValueBytes - size;
        long held = size <= SmallBytes ? 0 : ValueSize.Whole(target, room);
        errors.Spend(held / BytesPerStep);
        return held <= room || errors.Fail<bool>(Budget.OutOfRoom);
    }
}
