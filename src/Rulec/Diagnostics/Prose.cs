using System.Globalization;

namespace Rulec.Diagnostics;

/// <summary>Small pieces of English for messages.</summary>
internal static class Prose
{
    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction) => items.Count <= 1
        ? string.Concat(items)
        : $"{string.Join(", ", items.SkipLast(1))} {conjunction} {items[^1]}";

    /// <summary>"a" or "b", with the quotes.</summary>
    public static string Choices(IEnumerable<string> strings) =>
        List([.. strings.Select(text => $"\"{text}\"")], "or");

    public static string OnOneLine(string text) =>
        string.Join(' ', text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A text on one line, cut short if it is long.</summary>
    public static string Shorten(string text, int maxLength)
    {
        string line = OnOneLine(text);
        return line.Length <= maxLength ? line : line[..maxLength] + "...";
    }

    /// <summary>"1 line", "2,000 lines".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
