using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>
/// Tests of an attribute in <c>when</c>, <c>always</c> and <c>never</c>. Every attribute is text there, a missing one
/// is empty, and two texts that both read as numbers compare as numbers.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TextTests
{
    /// <summary>Compares with a text that is an integer, and small enough for a double to hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool CompareNumber(Value attribute, Relation wanted, long number, string text, Context context) =>
        attribute.IsInt
            ? Numbers.Holds(attribute.Bits, wanted, number)
            : CompareNumber(attribute, wanted, (double)number, text, context);

    /// <summary>Compares with a text that reads as this number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool CompareNumber(Value attribute, Relation wanted, double number, string text, Context context) =>
        TryReadNumber(attribute, out double actual)
            ? (Numbers.Relate(actual, number) & wanted) != 0
            : CompareText(attribute, wanted, text, context);

    /// <summary>Compares with a text that does not read as a number.</summary>
    public static bool CompareText(Value attribute, Relation wanted, string text, Context context) =>
        Numbers.Holds(Utf8Text.Compare(TextOf(attribute, context), text), wanted, 0);

    /// <summary>Whether the attribute is a text that does not read as a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsText(Value attribute, string text, Context context) =>
        attribute.TryGetString(out string? actual) ? actual == text : Spell(attribute, context).SequenceEqual(text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTrue(Value attribute) =>
        attribute.IsBool ? attribute.Bits != 0 : attribute.Reference is "true";

    public static bool Contains(Value attribute, string part, Context context) =>
        TextOf(attribute, context).Contains(part, StringComparison.Ordinal);

    /// <summary>The text of an attribute, which lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> TextOf(Value attribute, Context context) =>
        attribute.TryGetString(out string? text) ? text : Spell(attribute, context);

    internal static bool TryReadNumber(Value value, out double number)
    {
        bool isNumber = value.TryGetString(out string? text)
            ? GoFloats.TryParse(text, out number)
            : Numbers.TryApproximate(value, out number);

        // "inf" and "nan" are words.
        return isNumber && double.IsFinite(number);
    }

    private static ReadOnlySpan<char> Spell(Value attribute, Context context)
    {
        char[] room = context.Scratch<TraceScan>().NumberText;
        switch (attribute.Kind)
        {
            case ValueKind.Null:
                return "";
            case ValueKind.Bool:
                return attribute.AsBool() ? "true" : "false";
            case ValueKind.Int:
                attribute.Bits.TryFormat(room, out int length, provider: CultureInfo.InvariantCulture);
                return room.AsSpan(0, length);
            case ValueKind.Double:
                return room.AsSpan(0, GoFloats.Format(attribute.AsDouble(), room));
            default:
                return attribute.ToString();
        }
    }
}
