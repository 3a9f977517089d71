namespace Rulec.Runtime.Time;

/// <summary>A time zone that settles skipped and repeated hours, and abbreviations, as Go does.</summary>
internal sealed class Zone
{
    private static readonly long FirstSecond = DateTimeOffset.MinValue.ToUnixTimeSeconds() + TimeSpan.SecondsPerDay;
    private static readonly long LastSecond = DateTimeOffset.MaxValue.ToUnixTimeSeconds() - TimeSpan.SecondsPerDay;

    private readonly TimeZoneInfo? _rules;

    private Zone(TimeZoneInfo? rules) => _rules = rules;

    public static Zone Utc { get; } = new(null);

    private ZoneAbbreviation[] Abbreviations => field ??= _rules is null ? [] : ZoneAbbreviation.Load(_rules.Id);

    /// <summary>The zone of an IANA name, or null if there is none. No name is UTC, and "Local" is the machine's.</summary>
    public static Zone? Find(string? name) => name switch
    {
        null or "" or "UTC" => Utc,
        "Local" => new Zone(TimeZoneInfo.Local),
        _ => TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? rules) ? new Zone(rules) : null,
    };

    /// <summary>Seconds east of UTC at an instant.</summary>
    public int OffsetAt(long unixSeconds) => _rules is null ? 0 : (int)_rules.GetUtcOffset(ToTime(unixSeconds)).TotalSeconds;

    /// <summary>Seconds east of UTC when the zone's clocks show a time, given as if it were UTC.</summary>
    public int OffsetOf(long wallClock) => OffsetAt(wallClock - OffsetAt(wallClock));

    /// <summary>What an abbreviation meant at about that time, or null if the zone has never used it.</summary>
    public int? OffsetOf(long wallClock, ReadOnlySpan<char> abbreviation)
    {
        int? first = null;
        foreach ((string name, int offset) in Abbreviations)
        {
            if (abbreviation.SequenceEqual(name))
            {
                if (OffsetAt(wallClock - offset) == offset)
                {
                    return offset;
                }

                first ??= offset;
            }
        }

        return first;
    }

    /// <summary>The year that the zone's calendars show at an instant.</summary>
    public int YearAt(long unixSeconds) => ToTime(unixSeconds + OffsetAt(unixSeconds)).Year;

    private static DateTimeOffset ToTime(long unixSeconds) =>
        DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(unixSeconds, FirstSecond, LastSecond));
}
