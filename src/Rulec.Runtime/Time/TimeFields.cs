namespace Rulec.Runtime.Time;

/// <summary>A time as it was written, before a zone makes an instant of it. A part that was left out is 0.</summary>
internal ref struct TimeFields
{
    public int Year;
    public int Month;
    public int Day;
    public int Hour;
    public int Minute;
    public int Second;
    public int Nanosecond;

    /// <summary>Seconds east of UTC, if the text gave them.</summary>
    public int? Offset;

    /// <summary>An abbreviation such as <c>CET</c>, if the text had one.</summary>
    public ReadOnlySpan<char> ZoneName;

    /// <summary>An offset in the text wins over the zone. An abbreviation that the zone lacks means UTC.</summary>
    public readonly Instant ToInstant(Zone zone)
    {
        long wallClock = (CivilCalendar.UnixDay(Year, Month, Day) * TimeSpan.SecondsPerDay)
            + (Hour * TimeSpan.SecondsPerHour)
            + (Minute * TimeSpan.SecondsPerMinute)
            + Second;
        int offset = Offset ?? (ZoneName.IsEmpty ? zone.OffsetOf(wallClock) : zone.OffsetOf(wallClock, ZoneName) ?? 0);
        return new Instant(wallClock - offset, Nanosecond);
    }
}
