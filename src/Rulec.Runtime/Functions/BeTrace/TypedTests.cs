using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// Tests of an attribute after <c>trace.has</c>. Nothing is coerced, and a missing attribute fails them all.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TypedTests
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(Value attribute, Relation wanted, long number) =>
        attribute.IsInt ? Numbers.Holds(attribute.Bits, wanted, number) : CompareExactly(attribute, wanted, number);

    public static bool Compare(Value attribute, Relation wanted, double number) =>
        CompareExactly(attribute, wanted, number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(Value attribute, Relation wanted, string text) =>
        Decide(attribute, wanted, attribute.TryGetString(out string? actual) && actual == text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Compare(Value attribute, Relation wanted, bool flag) =>
        Decide(attribute, wanted, attribute.IsBool && attribute.Bits != 0 == flag);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsString(Value attribute) => attribute.Reference is string;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TextOf(Value attribute) => attribute.Reference as string;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Decide(Value attribute, Relation wanted, bool isEqual) =>
        wanted == Relation.Equal ? isEqual : !isEqual && !attribute.IsNull;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool CompareExactly(Value attribute, Relation wanted, Value number) =>
        (Numbers.RelateExactly(attribute, number) & wanted) != 0;
}
