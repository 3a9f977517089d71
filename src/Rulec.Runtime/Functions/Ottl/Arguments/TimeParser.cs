using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Text;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The format, location and locale of <c>Time</c>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TimeParser
{
    /// <summary>How far ahead a date without a year may lie before it counts as last year's.</summary>
    private const long MaxSecondsAhead = 7 * TimeSpan.SecondsPerDay;

    private readonly string _format;
    private readonly TimeLayout[] _layouts;
    private readonly Zone? _zone;

    private TimeParser(string format, TimeLayout[] layouts, Zone? zone)
    {
        _format = format;
        _layouts = layouts;
        _zone = zone;
    }

    public static TimeParser Prepare(
        ErrorSink errors, [Literal] string format, [Literal] string location = "", [Literal] string? locale = null)
    {
        Zone? zone = location.Length > 0 ? Zone.Find(location) : null;
        if (zone is null && location.Length > 0)
        {
            return errors.Fail<TimeParser>($"unknown location '{location}'; write an IANA name such as Europe/Paris");
        }

        CalendarNames? names = locale is null ? null : CalendarNames.Find(locale);
        if (names is null && locale is not null)
        {
            return errors.Fail<TimeParser>($"unknown locale '{locale}'; write a BCP 47 tag such as es-MX");
        }

        // %D and %x take a year of four digits or of two.
        string?[] spellings =
        [
            TimeDirectives.ToLayout(format, PieceToRead, errors),
            TimeDirectives.ToLayout(format, letter => letter is 'D' or 'x' ? "01/02/06" : PieceToRead(letter), errors),
        ];
        TimeLayout[] layouts =
            [.. spellings.OfType<string>().Distinct().Select(layout => LenientLayout.Create(layout, names))];
        return new TimeParser(format, layouts, zone ?? (format.EndsWith('Z') ? Zone.Utc : null));
    }

    internal Value Parse(string text, RuleHost host, ErrorSink errors)
    {
        foreach (TimeLayout layout in _layouts)
        {
            if (text.Length > 0 && layout.TryParse(text, out TimeFields fields))
            {
                Zone zone = _zone ?? Zone.Of(host.Clock.LocalTimeZone);
                bool hasYear = fields.Year > 0;
                ZonedInstant? time = hasYear ? Place(fields, zone) : PlaceInRecentYear(fields, zone, host.Clock);
                return time?.ToValue() ?? errors.Fail("the time's zone is unknown; give a location that uses it");
            }
        }

        return errors.Fail($"the text is not a valid time in the format \"{_format}\"");
    }

    private static string? PieceToRead(char letter) => TimeDirectives.PieceFor(letter is 'o' or 'q' ? 'm' : letter);

    private static ZonedInstant? PlaceInRecentYear(TimeFields fields, Zone zone, TimeProvider clock)
    {
        DateTimeOffset now = clock.GetLocalNow();
        ZonedInstant? time = Place(fields with { Year = now.Year }, zone);
        bool isAhead = time?.Instant.Seconds > now.ToUnixTimeSeconds() + MaxSecondsAhead;
        return isAhead ? Place(fields with { Year = now.Year - 1 }, zone) : time;
    }

    /// <summary>Settles the zone of a time, or gives null if it has a name that means nothing.</summary>
    private static ZonedInstant? Place(TimeFields fields, Zone zone)
    {
        if (fields.Offset is { } offset)
        {
            Instant instant = fields.ToInstant(zone);
            bool isInZone = offset != 0 && fields.ZoneName.IsEmpty && zone.OffsetAt(instant.Seconds) == offset;
            return new ZonedInstant(instant, isInZone ? zone : Zone.Fixed(offset, fields.ZoneName));
        }

        if (fields.ZoneName is ['G', 'M', 'T', .. var signed] && GoIntegers.TryParse(signed, out long hours))
        {
            // Go reads the clock as UTC here, and uses the offset only to show the time.
            var shown = Zone.Fixed((int)(hours * TimeSpan.SecondsPerHour), fields.ZoneName);
            return new ZonedInstant(fields.ToInstant(Zone.Utc), shown);
        }

        if (fields.ZoneName.IsEmpty || HasUsed(zone, fields.ZoneName))
        {
            return new ZonedInstant(fields.ToInstant(zone), zone);
        }

        // Some abbreviations, such as EST and CET, are also the names of zones.
        if (Zone.Find(fields.ZoneName.ToString()) is not { } named)
        {
            return null;
        }

        fields.ZoneName = HasUsed(named, fields.ZoneName) ? fields.ZoneName : [];
        return new ZonedInstant(fields.ToInstant(named), named);
    }

    private static bool HasUsed(Zone zone, ReadOnlySpan<char> name) => zone.OffsetOf(wallClock: 0, name) is not null;
}
