using System.Runtime.CompilerServices;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Time;

/// <summary>A time zone that settles skipped and repeated hours, and abbreviations, as Go does.</summary>
internal sealed class Zone
{
    // Real offsets are whole quarters of an hour, and at most a day either way. Zones for those are kept.
    private const int SecondsPerQuarter = 15 * 60;
    private const int QuartersPerDay = 24 * 4;

    private static readonly Zone?[] ByQuarter = new Zone?[(2 * QuartersPerDay) + 1];
    private static readonly ConditionalWeakTable<TimeZoneInfo, Zone> ByRules = [];
    private static readonly long FirstSecond = DateTimeOffset.MinValue.ToUnixTimeSeconds() + TimeSpan.SecondsPerDay;
    private static readonly long LastSecond = DateTimeOffset.MaxValue.ToUnixTimeSeconds() - TimeSpan.SecondsPerDay;

    private readonly TimeZoneInfo? _rules;
    private readonly int _fixedOffset;
    private readonly string? _fixedName;

    private Zone(TimeZoneInfo rules) => _rules = rules;

    private Zone(int offset, string? name) => (_fixedOffset, _fixedName) = (offset, name);

    public static Zone Utc { get; } = new(0, "UTC");

    /// <summary>What marks a <see cref="Value"/> as a time in this zone.</summary>
    public ScalarTag Tag => field ??= new ScalarTag(ValueKind.Time) { Zone = this };

    private ZoneAbbreviation[] Abbreviations => field ??= _rules is null ? [] : ZoneAbbreviation.Load(_rules.Id);

    /// <summary>
    /// The zone of an IANA name, or null if there is none. No name is UTC, and "Local" is the machine's.
    /// </summary>
    public static Zone? Find(string? name) => name switch
    {
        null or "" or "UTC" => Utc,
        "Local" => Of(TimeZoneInfo.Local),
        _ => FindRules(name) is { } rules ? Of(rules) : null,
    };

    /// <summary>The system looks a name up as a path, so one that could lead out of its zone data is unknown.</summary>
    public static TimeZoneInfo? FindRules(string name) =>
        !Path.IsPathRooted(name)
        && !name.Contains("..", StringComparison.Ordinal)
        && TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? rules)
            ? rules
            : null;

    public static Zone Of(TimeZoneInfo rules) =>
        rules == TimeZoneInfo.Utc ? Utc : ByRules.GetValue(rules, static key => new Zone(key));

    /// <summary>A zone that is always some seconds east of UTC. Its name may be empty.</summary>
    public static Zone Fixed(int offset, ReadOnlySpan<char> name)
    {
        if (offset == 0 && name is ("" or "UTC"))
        {
            return Utc;
        }

        (int quarters, int rest) = Math.DivRem(offset, SecondsPerQuarter);
        return name.IsEmpty && rest == 0 && Math.Abs(quarters) <= QuartersPerDay
            ? ByQuarter[quarters + QuartersPerDay] ??= new Zone(offset, name: null)
            : new Zone(offset, name.IsEmpty ? null : name.ToString());
    }

    /// <summary>Seconds east of UTC at an instant.</summary>
    public int OffsetAt(long unixSeconds) =>
        _rules is null ? _fixedOffset : (int)_rules.GetUtcOffset(ToTime(unixSeconds)).TotalSeconds;

    /// <summary>The latest abbreviation for the zone's offset at an instant, or null if it has none.</summary>
    public string? NameAt(long unixSeconds)
    {
        int offset = OffsetAt(unixSeconds);
        return _fixedName ?? Abbreviations.Where(known => known.Offset == offset).MaxBy(known => known.LastUse)?.Name;
    }

    /// <summary>Seconds east of UTC when the zone's clocks show a time, given as if it were UTC.</summary>
    public int OffsetOf(long wallClock) => OffsetAt(wallClock - OffsetAt(wallClock));

    /// <summary>
    /// As <see cref="OffsetOf(long)"/>, but a time that the clocks skip or repeat has the offset from before they
    /// changed. So a skipped time moves on by the gap, and a repeated one is the earlier.
    /// </summary>
    public int EarlierOffsetOf(long wallClock)
    {
        int before = OffsetAt(wallClock - TimeSpan.SecondsPerDay);
        int after = OffsetAt(wallClock + TimeSpan.SecondsPerDay);
        return OffsetAt(wallClock - before) != before && OffsetAt(wallClock - after) == after ? after : before;
    }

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
