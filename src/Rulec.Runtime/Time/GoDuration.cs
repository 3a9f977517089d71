using System.Buffers;
using System.Globalization;
using Rulec.Runtime.Text;
using static Rulec.Runtime.Time.Durations;

namespace Rulec.Runtime.Time;

/// <summary>Reads and writes durations such as <c>1h30m</c> or <c>-1.5s</c>, as Go does.</summary>
internal static class GoDuration
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.");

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
            ReadOnlySpan<char> number = rest[..Math.Max(0, rest.IndexOfAnyExcept(NumberCharacters))];
            rest = rest[number.Length..];
            ReadOnlySpan<char> unit = rest.IndexOfAny(NumberCharacters) is >= 0 and int end ? rest[..end] : rest;
            rest = rest[unit.Length..];
            if (NanosecondsIn(unit) is not { } scale
                || !decimal.TryParse(
                    number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal count)
                || count > (limit - total) / scale)
            {
                return false;
            }

            total += decimal.Truncate(count * scale);
        }

        nanoseconds = (long)(isNegative ? -total : total);
        return true;
    }

    public static string ToText(long nanoseconds)
    {
        decimal size = Math.Abs((decimal)nanoseconds);
        decimal seconds = size % Minute / Second;
        decimal minutes = decimal.Truncate(size % Hour / Minute);
        FormattableString text = size switch
        {
            0 => $"0s",
            < Microsecond => $"{size}ns",
            < Millisecond => $"{size / Microsecond}\u00B5s",
            < Second => $"{size / Millisecond}ms",
            < Minute => $"{seconds}s",
            < Hour => $"{minutes}m{seconds}s",
            _ => $"{decimal.Truncate(size / Hour)}h{minutes}m{seconds}s",
        };
        return (nanoseconds < 0 ? "-" : "") + FormattableString.Invariant(text);
    }

    private static long? NanosecondsIn(ReadOnlySpan<char> unit) => unit switch
    {
        "ns" => 1,
        "us" or "\u00B5s" or "\u03BCs" => Microsecond,
        "ms" => Millisecond,
        "s" => Second,
        "m" => Minute,
        "h" => Hour,
        _ => null,
    };
}
