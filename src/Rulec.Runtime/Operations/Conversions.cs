using System.ComponentModel;

namespace Rulec.Runtime.Operations;

/// <summary>Changes of representation that lose nothing and mean the same in every dialect.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Conversions
{
    public static long ToLong(int number) => number;

    public static double ToDouble(long number) => number;

    public static ReadOnlySpan<char> ToSpan(string text) => text;

    public static string ToText(ReadOnlySpan<char> text) => text.ToString();

    public static bool? ToOptional(bool value) => value;

    public static long? ToOptional(long value) => value;

    public static double? ToOptional(double value) => value;

    public static int? ToOptional(int value) => value;

    public static decimal? ToOptional(decimal value) => value;

    public static bool IsTrue(bool value) => value;

    public static bool IsTrue(Value value) => value.IsBool && value.Bits != 0;

    [TestsKind(ValueKind.Null)]
    public static bool IsNull(Value value) => value.IsNull;
}
