namespace Rulec.Runtime.Time;

/// <summary>
/// Makes a layout read as forgivingly as C's <c>strptime</c>: a number may lack its padding or follow white space,
/// and an offset may have any usual form.
/// </summary>
internal static class LenientLayout
{
    private static readonly LayoutToken WhiteSpace = new(LayoutElement.WhiteSpace, "");

    /// <summary>The lenient form of a Go layout, which reads names in English unless it is given others.</summary>
    public static TimeLayout Create(string layout, CalendarNames? names) =>
        new([.. LayoutToken.Split(layout).SelectMany(token => Loosen(token, names))]);

    private static LayoutToken[] Loosen(LayoutToken token, CalendarNames? names) => (token.Element, names) switch
    {
        (LayoutElement.Year or LayoutElement.TwoDigitYear or LayoutElement.Month or LayoutElement.Day
            or LayoutElement.Hour or LayoutElement.Hour12 or LayoutElement.Minute or LayoutElement.Second, _) =>
            [WhiteSpace, new LayoutToken(token.Element, token.Text.TrimStart('0', '_'))],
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
