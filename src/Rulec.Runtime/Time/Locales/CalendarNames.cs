namespace Rulec.Runtime.Time;

/// <summary>
/// What a language calls the months, the days from Sunday on, and the halves of a day. They come from the embedded
/// CalendarNames.txt, since an application with invariant globalization has no cultures to ask.
/// </summary>
/// <param name="ShortMonths">The abbreviated months.</param>
/// <param name="Months">The months as they stand in a date.</param>
/// <param name="ShortWeekdays">The abbreviated days.</param>
/// <param name="Weekdays">The days.</param>
/// <param name="Meridiems">Morning and afternoon, once for each way of spelling them.</param>
internal sealed record CalendarNames(
    string[] ShortMonths, string[] Months, string[] ShortWeekdays, string[] Weekdays, string[] Meridiems)
{
    /// <summary>The names of a BCP 47 tag, or of the nearest shorter one, or null if even its language is unknown.</summary>
    public static CalendarNames? Find(string locale)
    {
        for (int length = locale.Length; length > 0; length = locale.LastIndexOf('-', length - 1))
        {
            if (Read(locale[..length]) is { } names)
            {
                return names;
            }
        }

        return null;
    }

    private static CalendarNames? Read(string locale)
    {
        using var reader = new StreamReader(typeof(CalendarNames).Assembly.GetManifestResourceStream("CalendarNames.txt")!);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split('\t') is [string locales, string shortMonths, string months, string shortDays, string days, string halves]
                && locales.Split('|').Contains(locale))
            {
                return new CalendarNames(
                    shortMonths.Split('|'), months.Split('|'), shortDays.Split('|'), days.Split('|'), halves.Split('|'));
            }
        }

        return null;
    }
}
