using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An instant as the calendar and clock of a zone show it. Weeks are those of the United States.</summary>
internal readonly struct ZonedTime
{
    private const int DaysPerWeek = 7;

    private readonly long _extraYears;

    public ZonedTime(Instant instant, JavaZone zone)
    {
        Zone = zone;
        Offset = zone.OffsetAt(instant.Seconds);
        Nanosecond = instant.Nanoseconds;
        (Clock, _extraYears) = LongCalendar.Read(instant.Seconds + Offset);
    }

    /// <summary>Every field but the year and the fraction of a second.</summary>
    public DateTime Clock { get; }

    public JavaZone Zone { get; }

    public int Offset { get; }

    public int Nanosecond { get; }

    public long Year => Clock.Year + _extraYears;

    public long YearOfEra => Year > 0 ? Year : 1 - Year;

    public int Quarter => (Clock.Month + 2) / 3;

    public long NanosecondOfDay => (Clock.TimeOfDay.Ticks * TimeSpan.NanosecondsPerTick) + Nanosecond;

    public long WeekBasedYear => EndOfWeek.Year + _extraYears;

    public int WeekOfYear => WeeksIn(EndOfWeek.DayOfYear);

    public int WeekOfMonth => WeeksIn(Clock.Day + DaysLeftInWeek);

    /// <summary>The day's place in a week that starts on the first of the month, which is Java 17's <c>F</c>.</summary>
    public int AlignedWeekday => ((Clock.Day - 1) % DaysPerWeek) + 1;

    private int DaysLeftInWeek => DayOfWeek.Saturday - Clock.DayOfWeek;

    // A week belongs to the year of its last day.
    private DateTime EndOfWeek => Clock.AddDays(DaysLeftInWeek);

    private static int WeeksIn(int days) => (days + DaysPerWeek - 1) / DaysPerWeek;
}
