namespace Rulec.Runtime.Time;

/// <summary>What a calendar and a clock show, in any year of the Gregorian calendar.</summary>
internal readonly struct CivilTime
{
    // The calendar repeats, weekdays included, so a DateTime in another cycle gives everything but the year.
    private const int YearsPerCycle = 400;
    private const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;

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

    public int Hour => _inFirstCycle.Hour;

    public int Minute => _inFirstCycle.Minute;

    public int Second => _inFirstCycle.Second;
}
