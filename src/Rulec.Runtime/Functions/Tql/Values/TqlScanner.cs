using System.Globalization;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Reads TQL's scalars from text. Each method takes the whole text or nothing.</summary>
internal static class TqlScanner
{
    private const NumberStyles Real =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Reads an int64, or failing that a uint64, or failing that a finite double.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out Value number)
    {
        // The framework's parsers would pass over NUL characters at the end.
        if (text.EndsWith('\0'))
        {
            number = Value.Null;
        }
        else if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long signed))
        {
            number = signed;
        }
        else if (ulong.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out ulong unsigned))
        {
            number = Value.FromUInt(unsigned);
        }
        else
        {
            bool isReal = double.TryParse(text, Real, CultureInfo.InvariantCulture, out double real);
            number = isReal && double.IsFinite(real) ? real : Value.Null;
        }

        return !number.IsNull;
    }

    /// <summary>
    /// Reads an address, a subnet, a time or a duration: what a format with no such types spells out.
    /// </summary>
    public static bool TryInferTyped(ReadOnlySpan<char> text, out Value value)
    {
        value = text switch
        {
            _ when text.IsEmpty || !(char.IsAsciiHexDigit(text[0]) || text[0] is ':' or '-' or '+') => Value.Null,
            _ when IPValue.TryParse(text, out IPValue? address) => address.ToValue(),
            _ when SubnetValue.TryParse(text, out SubnetValue? subnet) => subnet.ToValue(),
            _ when TqlTimes.TryParse(text, out long time) => Value.FromTime(time),
            _ when TqlDurations.TryParse(text, out long duration) => Value.FromDuration(duration),
            _ => Value.Null,
        };
        return !value.IsNull;
    }

    /// <summary>The Boolean, number, address, subnet, time or duration that a text spells, or else the text.</summary>
    public static Value Infer(string text) => text switch
    {
        "true" => true,
        "false" => false,
        _ => TryParseNumber(text, out Value value) || TryInferTyped(text, out value) ? value : text,
    };
}
