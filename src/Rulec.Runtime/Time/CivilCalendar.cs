namespace Rulec.Runtime.Time;

/// <summary>The Gregorian calendar from the year 0, which <see cref="DateTime"/> lacks.</summary>
internal static class CivilCalendar
{
    public const int HoursPerHalfDay = 12;
    public const int DaysPerWeek = 7;
    public const int MonthsPerYear = 12;
    public const int YearsPerCentury = 100;

    /// <summary>The calendar repeats after this many, weekdays included.</summary>
    public const int YearsPerCycle = 400;

    public const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;

    private const int February = 2;
    private const int DaysPerCommonYear = 365;
    private const int DaysBeforeUnixEpoch = 719_528;

    private static readonly short[] CommonDaysBeforeMonth =
        [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    public static bool IsLeap(int year) => year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

    /// <summary>The days of a year that come before a month. Month 13 gives the length of the year.</summary>
    public static int DaysBefore(int year, int month) =>
        CommonDaysBeforeMonth[month - 1] + (month > February && IsLeap(year) ? 1 : 0);

    public static int DaysIn(int year, int month) => DaysBefore(year, month + 1) - DaysBefore(year, month);

    /// <summary>Days since the Unix epoch. A day past the end of its month runs into the next.</summary>
    public static long UnixDay(int year, int month, int day)
    {
        int leapYearsBefore = ((year + 3) / 4) - ((year + 99) / 100) + ((year + 399) / 400);
        long daysBeforeYear = ((long)year * DaysPerCommonYear) + leapYearsBefore;
        return daysBeforeYear + DaysBefore(year, month) + day - 1 - DaysBeforeUnixEpoch;
    }

    /// <summary>The Unix second at which a day of any year starts in UTC, or null if there is no such day.</summary>
    public static long? StartOfDay(int year, int month, int day)
    {
        // The remainder of a negative year is negative too.
        int cycles = (year / YearsPerCycle) - 1;
        int likeYear = year - (cycles * YearsPerCycle);
        if (month is < 1 or > MonthsPerYear || day < 1 || day > DaysIn(likeYear, month))
        {
            return null;
        }

        return (UnixDay(likeYear, month, day) * TimeSpan.SecondsPerDay) + (cycles * SecondsPerCycle);
    }
}
