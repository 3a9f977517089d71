using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>Everything that an emitted matcher calls.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "No matcher is emitted without dynamic code.")]
internal static class MatcherCalls
{
    public static readonly MethodInfo AnchorHolds = Of(typeof(Anchors), nameof(Anchors.Holds));
    public static readonly MethodInfo CodePointAt = Of(typeof(Scans), nameof(Scans.CodePointAt));
    public static readonly MethodInfo PreviousCodePoint = Of(typeof(CodePoints), nameof(CodePoints.Previous));
    public static readonly MethodInfo SkipRange = Of(typeof(Scans), nameof(Scans.SkipRange));
    public static readonly MethodInfo Outside = Of(typeof(Scans), nameof(Scans.Outside));
    public static readonly MethodInfo Find = Of(typeof(Scans), nameof(Scans.Find));
    public static readonly MethodInfo FindCandidate = Of(typeof(Scans), nameof(Scans.FindCandidate));
    public static readonly MethodInfo FindLast = Of(typeof(Scans), nameof(Scans.FindLast));
    public static readonly MethodInfo ClassContains = Of(typeof(CharacterClass), nameof(CharacterClass.Contains));
    public static readonly MethodInfo MatchLinearly = Of(typeof(Pattern), nameof(Pattern.MatchLinearly));

    public static readonly MethodInfo StringIndexer = Of(typeof(string), "get_Chars");
    public static readonly MethodInfo InputLength = Of(typeof(ReadOnlySpan<char>), "get_Length");
    public static readonly MethodInfo GroupsLength = Of(typeof(Span<int>), "get_Length");
    public static readonly MethodInfo InputReference = GetReference(typeof(ReadOnlySpan<>), typeof(char));
    public static readonly MethodInfo GroupsReference = GetReference(typeof(Span<>), typeof(int));
    public static readonly MethodInfo ReadInt = ReadUnaligned(typeof(int));
    public static readonly MethodInfo ReadLong = ReadUnaligned(typeof(long));
    public static readonly MethodInfo TrailingZeroCount =
        typeof(BitOperations).GetMethod(nameof(BitOperations.TrailingZeroCount), [typeof(ulong)])!;

    private static MethodInfo Of(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type type, string name) =>
        type.GetMethod(name)!;

    private static MethodInfo GetReference(Type span, Type element)
    {
        Type parameter = Type.MakeGenericSignatureType(span, Type.MakeGenericMethodParameter(0));
        return typeof(MemoryMarshal).GetMethod(nameof(MemoryMarshal.GetReference), [parameter])!
            .MakeGenericMethod(element);
    }

    private static MethodInfo ReadUnaligned(Type result) =>
        typeof(Unsafe).GetMethod(nameof(Unsafe.ReadUnaligned), [typeof(byte).MakeByRefType()])!
            .MakeGenericMethod(result);
}
