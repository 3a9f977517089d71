using System.Globalization;

namespace Rulec.Runtime.Time;

/// <summary>
/// Makes a layout read as forgivingly as C's <c>strptime</c>: a number may lack its padding or follow white space,
/// and an offset may have any usual form.
/// </summary>
internal static class LenientLayout
{
    private static readonly LayoutToken WhiteSpace = new(LayoutElement.WhiteSpace, "");

    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;
    private static readonly string[] Months = [.. English.MonthNames[..^1], .. English.AbbreviatedMonthNames[..^1]];
    private static readonly string[] Weekdays = [.. English.DayNames, .. English.AbbreviatedDayNames];
    private static readonly CalendarNames ShortOrFull = new(Months, Months, Weekdays, Weekdays, ["AM", "PM"]);

    /// <summary>The lenient form of a Go layout, which reads names in English unless it is given others.</summary>
    public static TimeLayout Create(string layout, CalendarNames? names) =>
        new([.. LayoutToken.Split(layout).SelectMany(token => Loosen(token, names))]);

    /// <summary>
    /// The form that goes all the way: an English name may be short or full, and white space stands for any amount of
    /// it. An optional fraction is left out where the layout itself goes on with a point or a comma.
    /// </summary>
    public static TimeLayout LikeC(List<LayoutToken> tokens) =>
        new([.. tokens.SelectMany((token, index) => LoosenLikeC(token, tokens.ElementAtOrDefault(index + 1)))]);

    private static LayoutToken[] LoosenLikeC(LayoutToken token, LayoutToken next) => token.Element switch
    {
        LayoutElement.Literal when string.IsNullOrWhiteSpace(token.Text) => [WhiteSpace],
        LayoutElement.OptionalFraction when next.Text is "." or "," => [],
        LayoutElement.Offset => Loosen(token with { Text = "Z" }, ShortOrFull),
        LayoutElement.DayOfYear or LayoutElement.IsoWeek or LayoutElement.WeekFromSunday or LayoutElement.WeekFromMonday
            or LayoutElement.WholeSecond => Unpad(token),
        _ => Loosen(token, ShortOrFull),
    };

    private static LayoutToken[] Unpad(LayoutToken number) =>
        [WhiteSpace, new LayoutToken(number.Element, number.Text.TrimStart('0', '_'))];

    private static LayoutToken[] Loosen(LayoutToken token, CalendarNames? names) => (token.Element, names) switch
    {
        (LayoutElement.Year or LayoutElement.TwoDigitYear or LayoutElement.Month or LayoutElement.Day
            or LayoutElement.Hour or LayoutElement.Hour12 or LayoutElement.Minute or LayoutElement.Second, _) =>
            Unpad(token),
        (LayoutElement.Offset, _) when token.Text[0] == 'Z' =>
            [WhiteSpace, token with { Element = LayoutElement.AnyOffset }],
        (LayoutElement.ShortMonthName, not null) => [Local(LayoutElement.LocalMonthName, names.ShortMonths)],
        (LayoutElement.MonthName, not null) => [Local(LayoutElement.LocalMonthName, names.Months)],
        (LayoutElement.ShortWeekdayName, not null) => [Local(LayoutElement.LocalWeekdayName, names.ShortWeekdays)],
        (LayoutElement.WeekdayName, not null) => [Local(LayoutElement.LocalWeekdayName, names.Weekdays)],
        (LayoutElement.Meridiem, not null) => [Local(LayoutElement.LocalMeridiem, names.Meridiems)],
        _ => [token],
    };

    private static LayoutToken Local(LayoutElement element, string[] names) => new(element, "") { Names = names };
}
