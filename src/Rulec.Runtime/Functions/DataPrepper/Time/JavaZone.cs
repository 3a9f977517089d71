using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// A zone as Java names it: a region, an offset, or an offset after UTC, GMT or UT. Offsets are in seconds.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class JavaZone
{
    internal static readonly JavaZone Utc = new("Z", 0, region: null);

    private const int MaxOffset = 18 * (int)TimeSpan.SecondsPerHour;

    // How many cycles of the calendar either side of 1970 fit well inside a DateTime.
    private const long CyclesBefore = -3;
    private const long CyclesAfter = 18;

    private static readonly string[] Prefixes = ["UTC", "GMT", "UT"];

    private readonly int _offset;
    private readonly TimeZoneInfo? _region;

    private JavaZone(string id, int offset, TimeZoneInfo? region)
    {
        Id = id;
        _offset = offset;
        _region = region;
    }

    internal string Id { get; }

    [GeneratedRegex(@"\A[+-]([0-9]{1,2}|[0-9]{2}([0-5][0-9]){1,2}|[0-9]{2}(:[0-5][0-9]){1,2})\z")]
    private static partial Regex OffsetForm { get; }

    public static JavaZone Prepare(string text, ErrorSink errors) =>
        Find(text.Trim()) ?? errors.Fail<JavaZone>("expected a time zone, such as UTC, +05:30 or Europe/Paris");

    internal static JavaZone? Find(string id)
    {
        string prefix = Array.Find(Prefixes, prefix => id.StartsWith(prefix, StringComparison.Ordinal)) ?? "";
        if (prefix.Length > 0 && id == prefix)
        {
            return new JavaZone(id, 0, region: null);
        }

        if (id != prefix + "Z" && ParseOffset(id[prefix.Length..]) is { } offset)
        {
            string written = offset == 0 ? "" : OffsetText.Format(offset, ":", OffsetText.Detail.OptionalSeconds);
            return prefix + written is [_, ..] normal ? new JavaZone(normal, offset, region: null) : Utc;
        }

        if (id == Utc.Id)
        {
            return Utc;
        }

        // The framework also takes Windows names, and any case.
        return Runtime.Time.Zone.FindRules(id) is { HasIanaId: true } region && region.Id == id
            ? new JavaZone(id, 0, region)
            : null;
    }

    /// <summary>
    /// Reads <c>Z</c>, <c>+5</c>, <c>+05</c>, <c>+0530</c> or <c>+05:30</c>, the last two with seconds too.
    /// </summary>
    internal static int? ParseOffset(string text)
    {
        if (!OffsetForm.IsMatch(text))
        {
            return text == Utc.Id ? 0 : null;
        }

        string digits = text[1..].Replace(":", "", StringComparison.Ordinal);
        digits = digits.PadLeft("hh".Length, '0').PadRight("hhmmss".Length, '0');
        int seconds = (int)new TimeSpan(Pair(0), Pair(1), Pair(2)).TotalSeconds;
        return seconds > MaxOffset ? null : seconds * (text[0] == '-' ? -1 : 1);

        int Pair(int index) => int.Parse(digits.AsSpan(2 * index, 2), CultureInfo.InvariantCulture);
    }

    internal int OffsetAt(long unixSeconds) =>
        _region is null ? _offset : (int)_region.GetUtcOffset(WithinRange(unixSeconds)).TotalSeconds;

    /// <summary>
    /// The offset of a local time. One that a change of the clocks skips or repeats has the earlier offset.
    /// </summary>
    internal int OffsetOfLocal(long localSeconds)
    {
        int before = OffsetAt(localSeconds - TimeSpan.SecondsPerDay);
        int after = OffsetAt(localSeconds + TimeSpan.SecondsPerDay);
        return OffsetAt(localSeconds - before) != before && OffsetAt(localSeconds - after) == after ? after : before;
    }

    /// <summary>Moves a distant time, such as microseconds taken for milliseconds, by whole cycles.</summary>
    private static DateTime WithinRange(long unixSeconds)
    {
        long cycles = unixSeconds / CivilCalendar.SecondsPerCycle;
        long excess = cycles - Math.Clamp(cycles, CyclesBefore, CyclesAfter);
        return DateTimeOffset.FromUnixTimeSeconds(unixSeconds - (excess * CivilCalendar.SecondsPerCycle)).UtcDateTime;
    }
}
