using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// Dates in any year that Java prints, such as those of microseconds taken for milliseconds. The calendar repeats
/// every 400 years, weekdays and all, so a distant date is moved by whole cycles to where the framework can read it.
/// </summary>
internal static class LongCalendar
{
    private const int YearsPerCycle = 400;
    private const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;

    // How many cycles either side of 1970 fit well inside a DateTime.
    private const long CyclesBefore = -3;
    private const long CyclesAfter = 18;

    /// <summary>The seconds since 1970 at which a day starts in UTC, or null if there is no such day.</summary>
    public static long? StartOfDay(int year, int month, int day)
    {
        // The remainder of a negative year is negative too.
        int cycles = (year / YearsPerCycle) - 1;
        int likeYear = year - (cycles * YearsPerCycle);
        if (month is < 1 or > CivilCalendar.MonthsPerYear || day < 1 || day > CivilCalendar.DaysIn(likeYear, month))
        {
            return null;
        }

        return (CivilCalendar.UnixDay(likeYear, month, day) * TimeSpan.SecondsPerDay) + (cycles * SecondsPerCycle);
    }

    /// <summary>The UTC date and time, moved into range, and the years that it was moved back by.</summary>
    public static (DateTime Clock, long ExtraYears) Read(long unixSeconds)
    {
        long cycles = unixSeconds / SecondsPerCycle;
        long extra = cycles - Math.Clamp(cycles, CyclesBefore, CyclesAfter);
        var moved = DateTimeOffset.FromUnixTimeSeconds(unixSeconds - (extra * SecondsPerCycle));
        return (moved.UtcDateTime, extra * YearsPerCycle);
    }
}
