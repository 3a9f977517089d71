using System.Buffers;

namespace Rulec.Tooling.Following;

/// <summary>
/// The names that rotation gives a file: its own with <c>.old</c> or <c>.bak</c> after it, or with a number or a date
/// after it or before its extension.
/// </summary>
internal static class RotatedNames
{
    private const int DigitsOfYear = 4;
    private const int DigitsOfMonth = 6;
    private const int DigitsOfDay = 8;

    private static readonly SearchValues<char> SuffixCharacters = SearchValues.Create("0123456789._-:T");

    /// <summary>The names of the files that rotation could have given this name.</summary>
    public static IEnumerable<string> OriginsOf(string name)
    {
        (string stem, string extension) = (Path.GetFileNameWithoutExtension(name), Path.GetExtension(name));
        if (extension is ".old" or ".bak")
        {
            return [stem];
        }

        // Siblings are numbered so too, as worker-2 and web_2.log are. A rotation is app.log-2 or app.2.log.
        IEnumerable<string> atEnd =
            from split in Splits(name)
            where IsRotation(split.Suffix) || Path.HasExtension(split.Start)
            select split.Start;
        IEnumerable<string> beforeExtension =
            from split in Splits(stem)
            where IsRotation(split.Suffix) && extension.Any(char.IsLetter)
            select split.Start + extension;
        return atEnd.Concat(beforeExtension);
    }

    /// <summary>Each way to cut a separator and then numbers off the end.</summary>
    private static IEnumerable<(string Start, string Suffix)> Splits(string name)
    {
        for (int index = name.AsSpan().LastIndexOfAnyExcept(SuffixCharacters) + 1; index < name.Length - 1; index++)
        {
            if (name[index] is '.' or '-' or '_' && char.IsAsciiDigit(name[index + 1]))
            {
                yield return (name[..index], name[index..]);
            }
        }
    }

    private static bool IsRotation(string suffix) => suffix[0] == '.' || IsDate(suffix[1..]);

    /// <summary>Whether it is like 20240501, 01-05-2024, 2024-05, 202405, or seconds since 1970.</summary>
    private static bool IsDate(string text)
    {
        int digits = text.Count(char.IsAsciiDigit);
        bool startsWithYear = text.Length > DigitsOfYear && text.StartsWith("20", StringComparison.Ordinal);
        return digits >= DigitsOfDay || (digits == DigitsOfMonth && startsWithYear);
    }
}
