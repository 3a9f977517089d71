namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>A point in time, over a far longer range than that of <see cref="DateTime"/>.</summary>
internal readonly record struct Instant(long UnixSeconds, int Nanoseconds)
{
    public const int NanosecondDigits = 9;

    // The calendar repeats after this long, weekdays and all.
    private const int YearsPerCycle = 400;
    private const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;

    // How many cycles either side of 1970 fit well inside a DateTime.
    private const long CyclesBefore = -3;
    private const long CyclesAfter = 18;

    private const int NanosecondsPerMillisecond = 1_000_000;

    public static Instant FromMilliseconds(long milliseconds)
    {
        (long seconds, long rest) = Math.DivRem(milliseconds, TimeSpan.MillisecondsPerSecond);
        return rest < 0
            ? new Instant(seconds - 1, (int)(rest + TimeSpan.MillisecondsPerSecond) * NanosecondsPerMillisecond)
            : new Instant(seconds, (int)rest * NanosecondsPerMillisecond);
    }

    /// <summary>The seconds since 1970 at which a day starts in UTC, or null if there is no such day.</summary>
    public static long? StartOfDay(int year, int month, int day)
    {
        (int cycles, int rest) = Math.DivRem(year - DateTime.UnixEpoch.Year, YearsPerCycle);
        int likeYear = DateTime.UnixEpoch.Year + rest;
        if (month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(likeYear, month))
        {
            return null;
        }

        return new DateTimeOffset(likeYear, month, day, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() + (cycles * SecondsPerCycle);
    }

    /// <summary>The UTC date and time, moved by whole cycles into range, and the years that it was moved back by.</summary>
    public static (DateTime Clock, long ExtraYears) ToCalendar(long unixSeconds)
    {
        long cycles = unixSeconds / SecondsPerCycle;
        long extra = cycles - Math.Clamp(cycles, CyclesBefore, CyclesAfter);
        return (DateTimeOffset.FromUnixTimeSeconds(unixSeconds - (extra * SecondsPerCycle)).UtcDateTime, extra * YearsPerCycle);
    }
}
