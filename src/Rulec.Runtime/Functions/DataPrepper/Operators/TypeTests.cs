using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary><c>typeof</c>, with a method for each type.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TypeTests
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [TestsKind(ValueKind.String)]
    public static bool IsString(Value value) => value.Reference is string;

    /// <summary>The text of a value that <see cref="IsString"/> holds for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TextOf(Value value) => value.Reference as string;

    /// <inheritdoc cref="TextOf(Value)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TextOf(string? text) => text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInteger(Value value) => value.TryGetInt(out long number) && number == (int)number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLong(Value value) => value.TryGetInt(out long number) && number != (int)number;

    /// <summary>Whether a value is an integer or a long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [TestsKind(ValueKind.Int)]
    public static bool IsWhole(Value value) => value.IsInt;

    /// <summary>The number of a value that <see cref="IsWhole"/> holds for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long WholeOf(Value value) => value.Bits;

    /// <inheritdoc cref="WholeOf(Value)"/>
    public static long WholeOf(long number) => number;

    public static bool IsDouble(Value value) => value.IsDouble;

    public static bool IsBoolean(Value value) => value.IsBool;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMap(Value value) => value.Reference is ValueMap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsArray(Value value) => value.Kind == ValueKind.List;
}
