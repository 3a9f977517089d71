using System.Globalization;
using Rulec.Runtime.Time;
using static Rulec.Runtime.Time.CivilCalendar;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Gives the text of one part of a date pattern.</summary>
internal delegate string DateField(JavaTime time);

/// <summary>What the letters of Java's <c>DateTimeFormatter</c> print, in US English.</summary>
internal static class DateFields
{
    private const int MaxDigits = 19;
    private const int Short = 3;
    private const int Full = 4;
    private const int Narrow = 5;

    private static readonly string[] Ordinals = ["1st", "2nd", "3rd", "4th"];

    private static DateTimeFormatInfo English => DateTimeFormatInfo.InvariantInfo;

    /// <summary>The field for a run of one letter, or null if there is none.</summary>
    public static DateField? Find(char letter, int count) =>
        FindDate(letter, count) ?? FindTime(letter, count) ?? FindZone(letter, count);

    private static DateField? FindDate(char letter, int count) => (letter, count) switch
    {
        ('G', <= Short) => time => time.Year > 0 ? "AD" : "BC",
        ('G', <= Narrow) => Name(count, time => time.Year > 0 ? "Anno Domini" : "Before Christ"),
        ('u', <= MaxDigits) => Year(count, time => time.Year),
        ('y', <= MaxDigits) => Year(count, time => time.YearOfEra),
        ('Y', <= MaxDigits) => Year(count, time => time.WeekBasedYear),
        ('Q' or 'q', <= 2) => Number(count, time => time.Quarter),
        ('Q' or 'q', Short) => time => "Q" + Digits(time.Quarter, 1),
        ('Q' or 'q', <= Narrow) => Name(count, time => $"{Ordinals[time.Quarter - 1]} quarter"),
        ('M' or 'L', <= 2) => Number(count, time => time.Civil.Month),
        ('M' or 'L', <= Narrow) => Name(count, time => English.GetMonthName(time.Civil.Month)),
        ('w', <= 2) => Number(count, time => time.WeekOfYear),
        ('W', 1) => Number(count, time => time.WeekOfMonth),
        ('F', 1) => Number(count, time => time.AlignedWeekday),
        ('D', <= 3) => Number(count, time => time.Civil.DayOfYear),
        ('d', <= 2) => Number(count, time => time.Civil.Day),
        ('e', <= 2) or ('c', 1) => Number(count, time => (int)time.Civil.Weekday + 1),
        ('E' or 'e', <= Narrow) or ('c', >= Short and <= Narrow) =>
            Name(count, time => English.GetDayName(time.Civil.Weekday)),
        _ => null,
    };

    private static DateField? FindTime(char letter, int count) => (letter, count) switch
    {
        ('a', 1) => time => time.Civil.IsMorning ? "AM" : "PM",
        ('H', <= 2) => Number(count, time => time.Civil.Hour),
        ('k', <= 2) => Number(count, time => time.Civil.Hour == 0 ? TimeSpan.HoursPerDay : time.Civil.Hour),
        ('K', <= 2) => Number(count, time => time.Civil.Hour % HoursPerHalfDay),
        ('h', <= 2) => Number(count, time => time.Civil.Hour12),
        ('m', <= 2) => Number(count, time => time.Civil.Minute),
        ('s', <= 2) => Number(count, time => time.Civil.Second),
        ('S', <= Instant.NanosecondDigits) => time => Digits(time.Nanosecond, Instant.NanosecondDigits)[..count],
        ('n', <= MaxDigits) => Number(count, time => time.Nanosecond),
        ('N', <= MaxDigits) => Number(count, time => time.NanosecondOfDay),
        ('A', <= MaxDigits) => Number(count, time => time.NanosecondOfDay / Durations.Millisecond),
        _ => null,
    };

    private static DateField? FindZone(char letter, int count) => (letter, count) switch
    {
        ('V', 2) => time => time.Zone.Id,
        ('O', 1 or Full) or ('Z', Full) => time => OffsetText.Localized(time.Offset, isFull: count == Full),
        ('X', <= Narrow) or ('Z', Narrow) => time => time.Offset == 0 ? "Z" : Offset(count, time.Offset),
        ('x', <= Narrow) => time => Offset(count, time.Offset),
        ('Z', <= Short) => time => Offset(2, time.Offset),
        _ => null,
    };

    private static string Offset(int count, int offset) => count switch
    {
        1 => OffsetText.Format(offset, "", OffsetText.Detail.OptionalMinutes),
        2 => OffsetText.Format(offset, "", OffsetText.Detail.Minutes),
        Short => OffsetText.Format(offset, ":", OffsetText.Detail.Minutes),
        Full => OffsetText.Format(offset, "", OffsetText.Detail.OptionalSeconds),
        _ => OffsetText.Format(offset, ":", OffsetText.Detail.OptionalSeconds),
    };

    private static DateField Name(int count, DateField full) => count switch
    {
        Full => full,
        Narrow => time => full(time)[..1],
        _ => time => full(time)[..Short],
    };

    private static DateField Number(int count, Func<JavaTime, long> field) => time => Digits(field(time), count);

    private static DateField Year(int count, Func<JavaTime, long> field) => time =>
    {
        long year = field(time);
        string digits = Digits(Math.Abs(year), count);
        return count switch
        {
            2 => digits[^2..],
            _ when year < 0 => "-" + digits,
            >= Full when digits.Length > count => "+" + digits,
            _ => digits,
        };
    };

    private static string Digits(long number, int width) =>
        number.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');
}
