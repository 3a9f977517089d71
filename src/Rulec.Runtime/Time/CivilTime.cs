using System.Globalization;
using static Rulec.Runtime.Time.CivilCalendar;

namespace Rulec.Runtime.Time;

/// <summary>What a calendar and a clock show, in any year of the Gregorian calendar.</summary>
internal readonly struct CivilTime
{
    // A DateTime in another cycle of the calendar gives everything but the year.
    private readonly long _cycles;
    private readonly DateTime _inFirstCycle;

    /// <summary>The time at some seconds since the Unix epoch, on clocks that are some seconds ahead of UTC.</summary>
    public CivilTime(long unixSeconds, int offset)
    {
        (_cycles, long seconds) = Math.DivRem(unixSeconds, SecondsPerCycle);
        _inFirstCycle = DateTime.UnixEpoch.AddTicks((seconds + offset) * TimeSpan.TicksPerSecond);
    }

    public long Year => _inFirstCycle.Year + (_cycles * YearsPerCycle);

    public int Month => _inFirstCycle.Month;

    public int Day => _inFirstCycle.Day;

    public int DayOfYear => _inFirstCycle.DayOfYear;

    public DayOfWeek Weekday => _inFirstCycle.DayOfWeek;

    /// <summary>The year that the ISO 8601 week belongs to.</summary>
    public long WeekYear => ISOWeek.GetYear(_inFirstCycle) + (_cycles * YearsPerCycle);

    public int IsoWeek => ISOWeek.GetWeekOfYear(_inFirstCycle);

    /// <summary>The hour on a dial of twelve, from 1 to 12.</summary>
    public int Hour12 => ((Hour + HoursPerHalfDay - 1) % HoursPerHalfDay) + 1;

    public bool IsMorning => Hour < HoursPerHalfDay;

    public int Hour => _inFirstCycle.Hour;

    public int Minute => _inFirstCycle.Minute;

    public int Second => _inFirstCycle.Second;

    public long SecondOfDay => _inFirstCycle.TimeOfDay.Ticks / TimeSpan.TicksPerSecond;

    /// <summary>How many days have passed since the latest of a weekday, from 0 to 6.</summary>
    public int DaysSince(DayOfWeek day) => (Weekday - day + DaysPerWeek) % DaysPerWeek;

    /// <summary>How many weeks have begun in the year, if they begin on this day.</summary>
    public int WeekFrom(DayOfWeek firstDay) => (DayOfYear - 1 - DaysSince(firstDay) + DaysPerWeek) / DaysPerWeek;
}
