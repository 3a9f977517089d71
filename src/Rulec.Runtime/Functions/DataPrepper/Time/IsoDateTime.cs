using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// Reads what Java's <c>ISO_DATE_TIME</c> does, such as <c>2024-02-29T23:59:59.5+01:00[Europe/Paris]</c>.
/// </summary>
internal static partial class IsoDateTime
{
    [GeneratedRegex(
        """
        \A (?<year>[0-9]{4} | -[0-9]{4,9} | \+[0-9]{5,9}) - (?<month>[0-9]{2}) - (?<day>[0-9]{2})
        [Tt] (?<hour>[01][0-9] | 2[0-3]) : (?<minute>[0-5][0-9])
        (: (?<second>[0-5][0-9]) (\. (?<fraction>[0-9]{0,9}))?)?
        ((?<offset>[Zz] | [+-][0-9]{2} (:[0-9]{2}){1,2}) (\[ (?<zone>[^\]]+) \])?)? \z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form { get; }

    /// <summary>Reads a date and time, which is in <paramref name="zone"/> unless it has an offset.</summary>
    public static bool TryParse(string text, JavaZone zone, out Instant instant)
    {
        instant = default;
        if (Form.Match(text) is not { Success: true, Groups: var parts })
        {
            return false;
        }

        long? day = CivilCalendar.StartOfDay(Number(parts["year"]), Number(parts["month"]), Number(parts["day"]));
        if (day is not { } midnight || (parts["zone"].Success && JavaZone.Find(parts["zone"].Value) is null))
        {
            return false;
        }

        var timeOfDay = new TimeSpan(Number(parts["hour"]), Number(parts["minute"]), Number(parts["second"]));
        long local = midnight + (long)timeOfDay.TotalSeconds;
        int? offset = parts["offset"].Success
            ? JavaZone.ParseOffset(parts["offset"].Value.ToUpperInvariant())
            : zone.OffsetOfLocal(local);
        string nanoseconds = parts["fraction"].Value.PadRight(Instant.NanosecondDigits, '0');
        instant = new Instant(local - (offset ?? 0), int.Parse(nanoseconds, CultureInfo.InvariantCulture));
        return offset is not null;
    }

    private static int Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;
}
