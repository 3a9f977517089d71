namespace Rulec.Runtime.Time;

/// <summary>The directives of C's <c>strftime</c> and <c>strptime</c>, in the C locale.</summary>
internal static class Strftime
{
    private static readonly LayoutToken Second = new(LayoutElement.WholeSecond, "05");

    /// <summary>Splits a format into tokens.</summary>
    /// <param name="format">The format.</param>
    /// <param name="fraction">What follows the seconds of <c>%S</c> and <c>%T</c>.</param>
    /// <param name="unknown">The first directive that means nothing, if any. It is kept as a literal.</param>
    public static List<LayoutToken> Split(string format, LayoutToken fraction, out string? unknown)
    {
        unknown = null;
        List<LayoutToken> tokens = [];
        for (int index = 0; index < format.Length; index++)
        {
            if (format[index] != '%' || index + 1 == format.Length)
            {
                tokens.Add(Literal(format[index].ToString()));
                continue;
            }

            char letter = format[++index];
            LayoutToken[]? meaning = TokensOf(letter);
            unknown ??= meaning is null ? $"%{letter}" : null;
            tokens.AddRange(meaning ?? [Literal($"%{letter}")]);
            if (letter is 'S' or 'T')
            {
                tokens.Add(fraction);
            }
        }

        return tokens;
    }

    private static LayoutToken Literal(string text) => new(LayoutElement.Literal, text);

    private static LayoutToken[]? TokensOf(char letter) => letter switch
    {
        'S' => [Second],
        'T' or 'X' => [.. LayoutToken.Split("15:04:"), Second],
        'C' => [new(LayoutElement.Century, "20")],
        'G' => [new(LayoutElement.WeekYear, "2006")],
        'g' => [new(LayoutElement.TwoDigitWeekYear, "06")],
        'V' => [new(LayoutElement.IsoWeek, "01")],
        'U' => [new(LayoutElement.WeekFromSunday, "01")],
        'W' => [new(LayoutElement.WeekFromMonday, "01")],
        'u' => [new(LayoutElement.IsoWeekday, "1")],
        'w' => [new(LayoutElement.Weekday, "1")],
        _ => GoLayoutOf(letter) is { } layout ? LayoutToken.Split(layout) : null,
    };

    /// <summary>The Go layout of a directive that has one, or else null.</summary>
    public static string? GoLayoutOf(char letter) => letter switch
    {
        'Y' => "2006",
        'y' => "06",
        'm' => "01",
        'b' or 'h' => "Jan",
        'B' => "January",
        'd' => "02",
        'e' => "_2",
        'j' => "002",
        'a' => "Mon",
        'A' => "Monday",
        'H' => "15",
        'I' => "03",
        'p' => "PM",
        'M' => "04",
        'S' => "05",
        'Z' => "MST",
        'z' => "-0700",
        'D' or 'x' => "01/02/06",
        'F' => "2006-01-02",
        'T' or 'X' => "15:04:05",
        'r' => "03:04:05 PM",
        'R' => "15:04",
        'c' => "Mon Jan _2 15:04:05 2006",
        'n' => "\n",
        't' => "\t",
        '%' => "%",
        _ => null,
    };
}
