using System.Globalization;
using System.Text;
using Rulec.Runtime.Time;
using static Rulec.Runtime.Time.Durations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Times as TQL writes them. All are in nanoseconds since the Unix epoch.</summary>
internal static class TqlTimes
{
    private const int DigitsPerGroup = 3;

    public static long Now(TimeProvider clock) => Instant.From(clock.GetUtcNow()).UnixNanoseconds;

    /// <summary>Reads an ISO 8601 time, which may stop after any part from the month on, or <c>@seconds</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out long time)
    {
        bool isValid = text.StartsWith('@') ? TryParseEpoch(text[1..], out Int128 exact) : TryParseIso(text, out exact);
        time = (long)exact;
        return isValid && time == exact;
    }

    /// <summary>Reads <c>now</c>, <c>now + 1h</c>, <c>in 2d</c> or <c>5min ago</c> as a distance from now.</summary>
    public static bool TryParseRelative(ReadOnlySpan<char> text, out long offset)
    {
        offset = 0;
        if (Skip(ref text, "now"))
        {
            text = text.TrimStart(' ');
            return text.IsEmpty || (text[0] is '+' or '-' && TryParseOffset(text[1..], text[0] == '-', out offset));
        }

        return Skip(ref text, "in ")
            ? TryParseOffset(text, isPast: false, out offset)
            : text.EndsWith(" ago") && TryParseOffset(text[..^" ago".Length], isPast: true, out offset);
    }

    /// <summary>Appends a time in UTC, with the fewest groups of three fraction digits that lose nothing.</summary>
    public static StringBuilder AppendTqlTime(this StringBuilder text, long time)
    {
        (long seconds, long fraction) = Math.DivRem(time, Second);
        if (fraction < 0)
        {
            seconds--;
            fraction += Second;
        }

        text.Append(
            CultureInfo.InvariantCulture, $"{DateTime.UnixEpoch.AddTicks(seconds * TimeSpan.TicksPerSecond):s}");
        if (fraction != 0)
        {
            text.Append(CultureInfo.InvariantCulture, $".{fraction:D9}");
            text.Length -= DigitsPerGroup * (fraction % Millisecond == 0 ? 2 : fraction % Microsecond == 0 ? 1 : 0);
        }

        return text.Append('Z');
    }

    private static bool TryParseOffset(ReadOnlySpan<char> text, bool isPast, out long offset)
    {
        bool isValid = TqlDurations.TryParse(text.Trim(' '), out offset);
        offset = isPast ? -offset : offset;
        return isValid;
    }

    private static bool TryParseEpoch(ReadOnlySpan<char> text, out Int128 time)
    {
        bool isNegative = Skip(ref text, "-");
        bool isValid = TqlDurations.TryScale(text, Second, out time);
        time = isNegative ? -time : time;
        return isValid;
    }

    private static bool TryParseIso(ReadOnlySpan<char> text, out Int128 time)
    {
        time = 0;
        int year = TakeDigits(ref text, 4);
        int month = Skip(ref text, "-") ? TakeDigits(ref text, 2) : -1;
        bool hasDay = Skip(ref text, "-");
        int day = hasDay ? TakeDigits(ref text, 2) : 1;
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        time = (Int128)(new DateTime(year, month, day) - DateTime.UnixEpoch).Days * Day;
        if (hasDay && text is ['T' or ' ' or '+', >= '0' and <= '9', ..])
        {
            text = text[1..];
            if (!TryTakeClock(ref text, out long sinceMidnight))
            {
                return false;
            }

            time += sinceMidnight;
        }

        bool hasValidZone = TryParseZone(text, out long offset);
        time -= offset;
        return hasValidZone;
    }

    private static bool TryTakeClock(ref ReadOnlySpan<char> text, out long sinceMidnight)
    {
        int hour = TakeDigits(ref text, 2);
        int minute = Skip(ref text, ":") ? TakeDigits(ref text, 2) : 0;
        int second = Skip(ref text, ":") ? TakeDigits(ref text, 2) : 0;
        sinceMidnight = (hour * Hour) + (minute * Minute) + (second * Second);
        if (text is ['.', >= '0' and <= '9', ..])
        {
            text = text[1..];
            for (long weight = Second / 10; text is [>= '0' and <= '9', ..]; weight /= 10)
            {
                sinceMidnight += TakeDigits(ref text, 1) * weight;
            }
        }

        // The sixtieth second is a leap second.
        return hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and <= 60;
    }

    private static bool TryParseZone(ReadOnlySpan<char> text, out long offset)
    {
        offset = 0;
        if (text.IsEmpty || text.TrimStart(' ') is "Z" or "GMT" or "UTC" or "UT")
        {
            return true;
        }

        Skip(ref text, " ");
        bool isWest = Skip(ref text, "-");
        int hours = isWest || Skip(ref text, "+") ? TakeDigits(ref text, 2) : -1;
        int minutes = Skip(ref text, ":") || !text.IsEmpty ? TakeDigits(ref text, 2) : 0;
        offset = (isWest ? -1 : 1) * ((hours * Hour) + (minutes * Minute));
        return text.IsEmpty && hours is >= 0 and < 24 && minutes is >= 0 and < 60;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, string prefix)
    {
        bool isThere = text.StartsWith(prefix);
        text = isThere ? text[prefix.Length..] : text;
        return isThere;
    }

    /// <summary>Takes exactly this many digits, or gives -1.</summary>
    private static int TakeDigits(ref ReadOnlySpan<char> text, int count)
    {
        if (text.Length < count || text[..count].ContainsAnyExceptInRange('0', '9'))
        {
            return -1;
        }

        int number = int.Parse(text[..count], CultureInfo.InvariantCulture);
        text = text[count..];
        return number;
    }
}
