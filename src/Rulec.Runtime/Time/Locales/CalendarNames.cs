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
    private const string Resource = "CalendarNames.txt";

    /// <summary>The names of a BCP 47 tag or of the nearest shorter one, or null if its language is unknown.</summary>
    public static CalendarNames? Find(string locale)
    {
        IEnumerable<string[][]> matches =
            from row in ReadRows()
            from tag in row[0].Split('|')
            where locale == tag || locale.StartsWith(tag + "-", StringComparison.Ordinal)
            orderby tag.Length descending
            select Array.ConvertAll(row[1..], list => list.Split('|'));
        return matches.FirstOrDefault() is [var shortMonths, var months, var shortDays, var days, var meridiems]
            ? new CalendarNames(shortMonths, months, shortDays, days, meridiems)
            : null;
    }

    private static IEnumerable<string[]> ReadRows()
    {
        using var reader = new StreamReader(typeof(CalendarNames).Assembly.GetManifestResourceStream(Resource)!);
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                yield return line.Split('\t');
            }
        }
    }
}
