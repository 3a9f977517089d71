using Rulec.Runtime.Time;
using static Rulec.Runtime.Time.CivilCalendar;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An instant as the calendar and clock of a zone show it. Weeks are those of the United States.</summary>
internal readonly struct JavaTime
{
    private readonly Instant _instant;

    public JavaTime(Instant instant, JavaZone zone)
    {
        _instant = instant;
        Zone = zone;
        Offset = zone.OffsetAt(instant.Seconds);
        Civil = new CivilTime(instant.Seconds, Offset);
    }

    public CivilTime Civil { get; }

    public JavaZone Zone { get; }

    public int Offset { get; }

    public int Nanosecond => _instant.Nanoseconds;

    public long Year => Civil.Year;

    public long YearOfEra => Year > 0 ? Year : 1 - Year;

    public int Quarter => (Civil.Month + 2) / 3;

    public long NanosecondOfDay => (Civil.SecondOfDay * Durations.Second) + Nanosecond;

    public long WeekBasedYear => EndOfWeek.Year;

    public int WeekOfYear => WeeksIn(EndOfWeek.DayOfYear);

    public int WeekOfMonth => WeeksIn(Civil.Day + DaysLeftInWeek);

    /// <summary>The day's place in a week that starts on the first of the month, which is Java 17's <c>F</c>.</summary>
    public int AlignedWeekday => ((Civil.Day - 1) % DaysPerWeek) + 1;

    private int DaysLeftInWeek => DayOfWeek.Saturday - Civil.Weekday;

    // A week belongs to the year of its last day.
    private CivilTime EndOfWeek => new(_instant.Seconds + (DaysLeftInWeek * TimeSpan.SecondsPerDay), Offset);

    private static int WeeksIn(int days) => (days + DaysPerWeek - 1) / DaysPerWeek;
}
