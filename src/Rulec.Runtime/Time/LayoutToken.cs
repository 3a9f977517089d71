namespace Rulec.Runtime.Time;

/// <summary>One part of a Go time layout.</summary>
/// <param name="Element">What it stands for.</param>
/// <param name="Text">How it is written, which gives its padding, width and separators.</param>
internal readonly record struct LayoutToken(LayoutElement Element, string Text)
{
    // Where one spelling starts another, the longer comes first.
    private static readonly (LayoutElement Element, string[] Spellings)[] Elements =
    [
        (LayoutElement.MonthName, ["January"]),
        (LayoutElement.ShortMonthName, ["Jan"]),
        (LayoutElement.WeekdayName, ["Monday"]),
        (LayoutElement.ShortWeekdayName, ["Mon"]),
        (LayoutElement.ZoneName, ["MST"]),
        (LayoutElement.Year, ["2006"]),
        (LayoutElement.TwoDigitYear, ["06"]),
        (LayoutElement.Hour, ["15"]),
        (LayoutElement.Month, ["01", "1"]),
        (LayoutElement.DayOfYear, ["002", "__2"]),
        (LayoutElement.Day, ["02", "_2", "2"]),
        (LayoutElement.Hour12, ["03", "3"]),
        (LayoutElement.Minute, ["04", "4"]),
        (LayoutElement.Second, ["05", "5"]),
        (LayoutElement.Meridiem, ["PM", "pm"]),
        (LayoutElement.Offset, ["-070000", "-07:00:00", "-0700", "-07:00", "-07"]),
        (LayoutElement.Offset, ["Z070000", "Z07:00:00", "Z0700", "Z07:00", "Z07"]),
    ];

    public bool IsZeroPadded { get; } = Text is ['0', ..];

    public bool IsSpacePadded { get; } = Text is ['_', ..];

    /// <summary>What an element in another language may be.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>Splits a layout. Whatever is not an element is a literal, so any text is a layout.</summary>
    public static LayoutToken[] Split(string layout)
    {
        List<LayoutToken> tokens = [];
        int literalStart = 0;
        int position = 0;
        while (position < layout.Length)
        {
            if (ElementAt(layout.AsSpan(position)) is not { } token)
            {
                position++;
                continue;
            }

            tokens.Add(new LayoutToken(LayoutElement.Literal, layout[literalStart..position]));
            tokens.Add(token);
            literalStart = position += token.Text.Length;
        }

        tokens.Add(new LayoutToken(LayoutElement.Literal, layout[literalStart..]));
        tokens.RemoveAll(token => token.Text.Length == 0);
        return [.. tokens];
    }

    private static LayoutToken? ElementAt(ReadOnlySpan<char> rest)
    {
        if (rest is ['.' or ',', '0' or '9', ..])
        {
            return FractionAt(rest);
        }

        // This is an underscore and a year, not a padded day.
        if (rest.StartsWith("_2006"))
        {
            return null;
        }

        foreach ((LayoutElement element, string[] spellings) in Elements)
        {
            foreach (string spelling in spellings)
            {
                if (rest.StartsWith(spelling) && !IsPartOfWord(element, rest[spelling.Length..]))
                {
                    return new LayoutToken(element, spelling);
                }
            }
        }

        return null;
    }

    private static bool IsPartOfWord(LayoutElement element, ReadOnlySpan<char> after) =>
        element is LayoutElement.ShortMonthName or LayoutElement.ShortWeekdayName && after is [>= 'a' and <= 'z', ..];

    private static LayoutToken? FractionAt(ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> after = rest[1..].TrimStart(rest[1]);
        LayoutElement element = rest[1] == '0' ? LayoutElement.Fraction : LayoutElement.OptionalFraction;
        return after is [>= '0' and <= '9', ..] ? null : new LayoutToken(element, rest[..^after.Length].ToString());
    }
}
