using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Reads text by a pattern of Java's <c>DateTimeFormatter</c>, in US English.</summary>
internal sealed partial class DateLayout
{
    private const int Century = 2000;

    private static readonly DateTimeFormatInfo Names = CultureInfo.InvariantCulture.DateTimeFormat;

    /// <summary>Has a group for each field, named by its letter.</summary>
    private readonly Regex _form;

    private DateLayout(Regex form) => _form = form;

    [GeneratedRegex(@"(?<letter>[A-Za-z])\k<letter>*|'(?<quoted>(?:[^']|'')*)'|.", RegexOptions.Singleline)]
    private static partial Regex Piece { get; }

    /// <summary>The layout, or null with the piece of the pattern that Rulec cannot read by.</summary>
    public static DateLayout? TryCreate(string pattern, out string obstacle)
    {
        var form = new StringBuilder(@"\A");
        int openSections = 0;
        foreach (Match piece in Piece.Matches(pattern))
        {
            openSections += piece.Value switch { "[" => 1, "]" => -1, _ => 0 };
            if (openSections < 0 || FormOf(piece) is not { } part)
            {
                obstacle = piece.Value;
                return null;
            }

            form.Append(part);
        }

        obstacle = "";
        return new DateLayout(new Regex(form.Insert(form.Length, ")?)", openSections).Append(@"\z").ToString()));
    }

    /// <summary>Reads a time. A zone or a part of the date that it lacks is that of <paramref name="now"/>.</summary>
    public Instant? Read(string text, JavaTime now, int? defaultYear)
    {
        if (_form.Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int year = (Number(parts["yy"]) + Century) ?? Number(parts["y"]) ?? defaultYear ?? (int)now.Year;
        int month = (Place(parts["MMM"], Names.MonthNames) + 1) ?? Number(parts["M"]) ?? now.Civil.Month;
        int day = Number(parts["d"]) ?? now.Civil.Day;
        if (month is < 1 or > CivilCalendar.MonthsPerYear || day is < 1 or > 31 || SecondOfDay(parts) is not { } time)
        {
            return null;
        }

        // Java takes the 30th of February for the last day of that month.
        day = Math.Min(day, CivilCalendar.DaysIn(year, month));
        long midnight = CivilCalendar.UnixDay(year, month, day) * TimeSpan.SecondsPerDay;
        if (Place(parts["E"], Names.DayNames) is { } weekday && weekday != (int)new CivilTime(midnight, 0).Weekday)
        {
            return null;
        }

        long local = midnight + time;
        int? offset = parts["X"].Success
            ? JavaZone.ParseOffset(parts["X"].Value)
            : (parts["V"].Success ? JavaZone.Find(parts["V"].Value) : now.Zone)?.OffsetOfLocal(local);
        string fraction = parts["S"].Value.PadRight(Instant.NanosecondDigits, '0');
        int nanoseconds = Number(parts["n"]) ?? int.Parse(fraction, CultureInfo.InvariantCulture);
        return offset is null ? null : new Instant(local - offset.Value, nanoseconds);
    }

    private static string? FormOf(Match piece) => piece.Value switch
    {
        "[" => "(?>(?:",
        "]" => ")?)",
        "''" => "'",
        "'" or "{" or "}" or "#" => null,
        ['\'', ..] => Regex.Escape(piece.Groups["quoted"].Value.Replace("''", "'", StringComparison.Ordinal)),
        [char letter, ..] when char.IsAsciiLetter(letter) => FormOfField(letter, piece.Length),
        string other => Regex.Escape(other),
    };

    private static string? FormOfField(char letter, int count) => (letter, count) switch
    {
        ('y' or 'u', 2) => Digits("yy", 2, 2),
        ('y' or 'u', <= 4) => Digits("y", count, 4),
        ('M' or 'L', <= 2) => Digits("M", count, 2),
        ('M' or 'L', 3) => OneOf("MMM", Names.AbbreviatedMonthNames),
        ('M' or 'L', 4) => OneOf("MMM", Names.MonthNames),
        ('E', <= 3) => OneOf("E", Names.AbbreviatedDayNames),
        ('E', 4) => OneOf("E", Names.DayNames),
        ('a', 1) => OneOf("a", [Names.AMDesignator, Names.PMDesignator]),
        ('d' or 'H' or 'h' or 'K' or 'k' or 'm' or 's', <= 2) => Digits(letter.ToString(), count, 2),
        ('S', <= Instant.NanosecondDigits) => Digits("S", count, count),
        ('n', <= Instant.NanosecondDigits) => Digits("n", count, Instant.NanosecondDigits),
        ('X', <= 5) => $"(?<X>Z|{Offset(count)})",
        ('x', <= 5) => $"(?<X>{Offset(count)})",
        ('Z', <= 3) => $"(?<X>{Offset(2)})",
        ('Z', 5) => FormOfField('X', 5),
        ('V', 2) => "(?<V>[A-Za-z0-9_/+:-]{1,64})",
        _ => null,
    };

    private static string Offset(int count) => "[+-][0-9]{2}" + count switch
    {
        1 => "(?:[0-9]{2})?",
        2 => "[0-9]{2}",
        3 => ":[0-9]{2}",
        4 => "(?:[0-9]{2}){1,2}",
        _ => "(?::[0-9]{2}){1,2}",
    };

    private static string Digits(string group, int least, int most) =>
        string.Create(CultureInfo.InvariantCulture, $"(?<{group}>[0-9]{{{least},{most}}})");

    private static string OneOf(string group, string[] names) =>
        $"(?<{group}>{string.Join('|', names.Where(name => name.Length > 0))})";

    private static int? Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : null;

    private static int? Place(Group name, string[] fullNames) =>
        name.Success ? Array.FindIndex(fullNames, full => full.StartsWith(name.Value, StringComparison.Ordinal)) : null;

    private static long? SecondOfDay(GroupCollection parts)
    {
        const int Half = CivilCalendar.HoursPerHalfDay;
        int? dial = Number(parts["h"]) ?? Number(parts["K"]);
        int hour = Number(parts["H"]) ?? Number(parts["k"]) ?? 0;
        if (dial > Half || hour > 2 * Half || (dial % Half > 0 && !parts["a"].Success))
        {
            return null;
        }

        hour = ((dial % Half) + (parts["a"].Value == Names.PMDesignator ? Half : 0))
            ?? (parts["k"].Success ? hour % (2 * Half) : hour);
        (int minute, int second) = (Number(parts["m"]) ?? 0, Number(parts["s"]) ?? 0);
        long total = (long)new TimeSpan(hour, minute, second).TotalSeconds;
        bool isValid = minute < TimeSpan.MinutesPerHour && second < TimeSpan.SecondsPerMinute;
        return isValid && total <= TimeSpan.SecondsPerDay ? total : null;
    }
}
