using System.Globalization;
using System.Text;
using static Rulec.Runtime.Time.Durations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Durations as TQL writes them, such as <c>1.5h</c> and <c>2h30min</c>. All are in nanoseconds.</summary>
internal static class TqlDurations
{
    /// <summary>The mean Gregorian year of 365.2425 days.</summary>
    public const long Year = 31_556_952 * Second;
    public const long Month = Year / 12;

    private static readonly (string Name, long Length)[] PrintedUnits =
        [("d", Day), ("h", Hour), ("min", Minute), ("s", Second), ("ms", Millisecond), ("us", Microsecond)];

    /// <summary>Reads an optional sign, then one or more counts with their units.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out long nanoseconds)
    {
        nanoseconds = 0;
        bool isNegative = text.StartsWith('-');
        text = isNegative || text.StartsWith('+') ? text[1..] : text;
        Int128 total = 0;
        do
        {
            ReadOnlySpan<char> count = TakeWhile(ref text, static next => char.IsAsciiDigit(next) || next == '.');
            if (!TryScale(count, LengthOf(TakeWhile(ref text, char.IsLetter)), out Int128 part))
            {
                return false;
            }

            total += isNegative ? -part : part;
        }
        while (!text.IsEmpty);

        nanoseconds = (long)total;
        return nanoseconds == total;
    }

    /// <summary>Appends a duration in the largest unit that it reaches.</summary>
    public static StringBuilder AppendTqlDuration(this StringBuilder text, long nanoseconds)
    {
        foreach ((string name, long length) in PrintedUnits)
        {
            if (nanoseconds >= length || nanoseconds <= -length)
            {
                return text.Append(CultureInfo.InvariantCulture, $"{(double)nanoseconds / length}{name}");
            }
        }

        return text.Append(CultureInfo.InvariantCulture, $"{nanoseconds}ns");
    }

    /// <summary>Multiplies an unsigned decimal count by a unit, in decimal so that <c>0.1s</c> is exact.</summary>
    public static bool TryScale(ReadOnlySpan<char> count, long unit, out Int128 nanoseconds)
    {
        bool isNumber = decimal.TryParse(
            count, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number);
        bool fits = isNumber && unit > 0 && number <= (decimal)ulong.MaxValue / unit;
        nanoseconds = fits ? (Int128)(number * unit) : 0;
        return fits;
    }

    private static ReadOnlySpan<char> TakeWhile(scoped ref ReadOnlySpan<char> text, Func<char, bool> belongs)
    {
        int length = 0;
        while (length < text.Length && belongs(text[length]))
        {
            length++;
        }

        ReadOnlySpan<char> taken = text[..length];
        text = text[length..].TrimStart(' ');
        return taken;
    }

    private static long LengthOf(ReadOnlySpan<char> unit) => unit switch
    {
        "ns" or "nsec" or "nsecs" or "nanosecond" or "nanoseconds" => 1,
        "us" or "µs" or "usec" or "usecs" or "microsecond" or "microseconds" => Microsecond,
        "ms" or "msec" or "msecs" or "millisecond" or "milliseconds" => Millisecond,
        "s" or "sec" or "secs" or "second" or "seconds" => Second,
        "m" or "min" or "mins" or "minute" or "minutes" => Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" => Hour,
        "d" or "day" or "days" => Day,
        "w" or "week" or "weeks" => Week,
        "mo" or "month" or "months" => Month,
        "y" or "year" or "years" => Year,
        _ => 0,
    };
}
