using System.Globalization;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Time;

/// <summary>Reads durations such as <c>1h30m</c> or <c>-1.5s</c>, as Go's <c>time.ParseDuration</c> does.</summary>
internal static class GoDuration
{
    private const string NumberCharacters = "0123456789.";

    public static bool TryParse(ReadOnlySpan<char> text, out long nanoseconds)
    {
        nanoseconds = 0;
        ReadOnlySpan<char> rest = GoIntegers.WithoutSign(text, out bool isNegative);
        if (rest is "0" or "")
        {
            return !rest.IsEmpty;
        }

        decimal limit = (decimal)long.MaxValue + (isNegative ? 1 : 0);
        decimal total = 0;
        while (!rest.IsEmpty)
        {
            ReadOnlySpan<char> number = rest[..^rest.TrimStart(NumberCharacters).Length];
            rest = rest[number.Length..];
            ReadOnlySpan<char> unit = rest.IndexOfAny(NumberCharacters) is >= 0 and int end ? rest[..end] : rest;
            rest = rest[unit.Length..];
            if (NanosecondsIn(unit) is not { } scale
                || !decimal.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal count)
                || count > (limit - total) / scale)
            {
                return false;
            }

            total += decimal.Truncate(count * scale);
        }

        nanoseconds = (long)(isNegative ? -total : total);
        return true;
    }

    private static long? NanosecondsIn(ReadOnlySpan<char> unit) => unit switch
    {
        "ns" => 1,
        "us" or "\u00B5s" or "\u03BCs" => 1_000,
        "ms" => 1_000_000,
        "s" => Instant.NanosecondsPerSecond,
        "m" => Instant.NanosecondsPerSecond * TimeSpan.SecondsPerMinute,
        "h" => Instant.NanosecondsPerSecond * TimeSpan.SecondsPerHour,
        _ => null,
    };
}
