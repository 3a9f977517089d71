using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that look for one string in another. To ignore case is to fold it fully.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SearchFunctions
{
    [RuleFunction(
        "equals",
        Summary = "Tests that two strings are equal, or both null. With `ignore_case`, as in other functions, `ß` "
            + "equals `SS`.",
        Example = "\"Maß\".equals(\"MASS\", ignore_case=true)",
        Result = "true")]
    public static bool AreEqualOrNull(ErrorSink errors, Value x, Value y, bool ignoreCase = false) =>
        x.IsNull || y.IsNull
            ? x.IsNull && y.IsNull
            : AreEqual(TextOrEmpty(x, errors), TextOrEmpty(y, errors), ignoreCase);

    public static bool AreEqual(string x, string y, bool ignoreCase = false) =>
        ignoreCase && !AreAscii(Head(x, y), Head(y, x))
            ? Fold(Head(x, y)) == Fold(Head(y, x))
            : x.Equals(y, AsciiComparison(ignoreCase));

    [RuleFunction(
        "starts_with",
        Summary = "Tests that a string starts with another.",
        Example = "\"/api/users\".starts_with(\"/api/\")",
        Result = "true")]
    public static bool StartsWith(string x, string prefix, bool ignoreCase = false) =>
        ignoreCase && !AreAscii(Head(x, prefix), Head(prefix, x))
            ? Fold(Head(x, prefix)).StartsWith(Fold(Head(prefix, x)), StringComparison.Ordinal)
            : x.StartsWith(prefix, AsciiComparison(ignoreCase));

    [RuleFunction(
        "ends_with",
        Summary = "Tests that a string ends with another.",
        Example = "\"SETUP.EXE\".ends_with(\".exe\", ignore_case=true)",
        Result = "true")]
    public static bool EndsWith(string x, string suffix, bool ignoreCase = false) =>
        ignoreCase && !AreAscii(Tail(x, suffix), Tail(suffix, x))
            ? Fold(Tail(x, suffix)).EndsWith(Fold(Tail(suffix, x)), StringComparison.Ordinal)
            : x.EndsWith(suffix, AsciiComparison(ignoreCase));

    [RuleFunction(
        "replace",
        Summary = "Replaces each occurrence of a string, or the first `max`. An empty or null pattern occurs "
            + "nowhere, and a null replacement is empty.",
        Example = "\"a.b.c\".replace(\".\", \"_\", max=1)",
        Result = "\"a_b.c\"")]
    public static string Replace(
        ErrorSink errors,
        string x,
        Value pattern,
        Value replacement,
        [NotNegative] long max = long.MaxValue,
        bool ignoreCase = false)
    {
        string sought = TextOrEmpty(pattern, errors);
        string substitute = TextOrEmpty(replacement, errors);
        if (!TqlArguments.IsValidMax(max, errors) || sought.Length == 0)
        {
            return x;
        }

        var occurrences = new Occurrences(x, sought, ignoreCase);
        StringBuilder? result = null;
        int copied = 0;
        for (; max > 0 && occurrences.TryTakeFirst(out Range found); max--)
        {
            result ??= new StringBuilder(x.Length);
            result.Append(x.AsSpan()[copied..found.Start]).Append(substitute);
            copied = found.End.Value;
            if (!TqlLimits.AllowsText(result.Length, errors))
            {
                return x;
            }
        }

        return result?.Append(x.AsSpan(copied)).ToString() ?? x;
    }

    [RuleFunction(
        "split",
        Summary = "Cuts a string at each separator, or at the first `max`, or with `reverse` at the last `max`.",
        Example = "\"a.tar.gz\".split(\".\", max=1, reverse=true)",
        Result = """["a.tar", "gz"]""")]
    public static List<Value> Split(
        ErrorSink errors,
        string x,
        string pattern,
        [NotNegative] long max = 0,
        bool reverse = false,
        bool ignoreCase = false)
    {
        if (!TqlArguments.IsValidMax(max, errors) || pattern.Length == 0)
        {
            return errors.Fail<List<Value>>("the separator must not be empty");
        }

        var occurrences = new Occurrences(x, pattern, ignoreCase);
        List<Value> parts = [];
        (int start, int end) = (0, x.Length);
        while ((max == 0 || parts.Count < max)
            && TqlLimits.AllowsItems(parts.Count + 1, errors)
            && (reverse ? occurrences.TryTakeLast(out Range found) : occurrences.TryTakeFirst(out found)))
        {
            parts.Add(reverse ? x[found.End..end] : x[start..found.Start]);
            (start, end) = reverse ? (start, found.Start.Value) : (found.End.Value, end);
        }

        parts.Add(x[start..end]);
        if (reverse)
        {
            parts.Reverse();
        }

        return parts;
    }

    internal static bool Contains(string text, string part, bool ignoreCase) =>
        ignoreCase && !AreAscii(text, part)
            ? FoldedText.Of(text).Contains(FoldedText.Of(part), StringComparison.Ordinal)
            : text.Contains(part, AsciiComparison(ignoreCase));

    /// <summary>
    /// How much of a text can decide its comparison with another. Folding never shortens a text, and
    /// the cut may spoil a surrogate pair.
    /// </summary>
    private static int Reach(string text, string other) =>
        (int)Math.Min(text.Length, ((long)FoldedText.MaxGrowth * other.Length) + 2);

    private static ReadOnlySpan<char> Head(string text, string other) => text.AsSpan(0, Reach(text, other));

    private static ReadOnlySpan<char> Tail(string text, string other) => text.AsSpan(text.Length - Reach(text, other));

    private static string Fold(ReadOnlySpan<char> text) => FoldedText.Of(text.ToString());

    private static bool AreAscii(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        Ascii.IsValid(left) && Ascii.IsValid(right);

    private static StringComparison AsciiComparison(bool ignoreCase) =>
        ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private static string TextOrEmpty(Value value, ErrorSink errors) =>
        value.IsNull ? "" : Expect.String(value, errors) ?? "";
}
