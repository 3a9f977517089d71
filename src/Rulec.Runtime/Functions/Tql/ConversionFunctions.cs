using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that make a number, a time or a duration of another value.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ConversionFunctions
{
    private const int DecimalBase = 10;
    private const int HexadecimalBase = 16;

    [RuleFunction(
        "int",
        Summary = "Converts a number, dropping any fraction, or reads a whole one in base 10 or 16.",
        Example = """int("-0xff", base=16)""",
        Result = "-255")]
    public static Value Int(ErrorSink errors, Value x, long @base = DecimalBase) =>
        ToInteger(x, @base, ValueKind.Int, errors);

    [RuleFunction(
        "uint",
        Summary = "Converts as `int` does, to an unsigned integer.",
        Example = """uint("18446744073709551615")""",
        Result = "18446744073709551615")]
    public static Value UInt(ErrorSink errors, Value x, long @base = DecimalBase) =>
        ToInteger(x, @base, ValueKind.UInt, errors);

    [RuleFunction(
        "float",
        Summary = "Converts a number, or reads one, as a floating-point number.",
        Example = """float("1e3")""",
        Result = "1000.0")]
    public static Value Float(Value x, ErrorSink errors)
    {
        if (x.TryGetString(out string? text) && !TqlScanner.TryParseNumber(text.AsSpan().Trim(), out x))
        {
            return errors.Fail("the string is not a number");
        }

        return x.IsNumber
            ? x.NearestDouble
            : TqlTypes.NullOrFail("a number or a string", x, errors);
    }

    [RuleFunction("duration", Summary = "Reads a duration.", Example = """duration("1h15min")""", Result = "1.25h")]
    public static Value Duration(Value x, ErrorSink errors)
    {
        if (!x.TryGetString(out string? text))
        {
            return x.Kind == ValueKind.Duration ? x : TqlTypes.NullOrFail("a string", x, errors);
        }

        return TqlDurations.TryParse(text.AsSpan().Trim(), out long length)
            ? Value.FromDuration(length)
            : errors.Fail("the string is not a duration");
    }

    [RuleFunction(
        "time",
        Summary = "Reads a time in ISO 8601, as `@seconds` since the Unix epoch, or relative to the present, such "
            + "as `now`, `now - 1h`, `in 2d` and `5min ago`.",
        Example = """time("2025-03-09 14:38+01")""",
        Result = "2025-03-09T13:38:00Z")]
    public static Value Time(Value x, RuleHost host, ErrorSink errors)
    {
        if (!x.TryGetString(out string? text))
        {
            return x.Kind == ValueKind.Time ? x : TqlTypes.NullOrFail("a string", x, errors);
        }

        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        if (TqlTimes.TryParse(trimmed, out long time))
        {
            return Value.FromTime(time);
        }

        return TqlTimes.TryParseRelative(trimmed, out long offset)
            ? TqlArithmetic.Add(TimeFunctions.Now(host), Value.FromDuration(offset), errors)
            : errors.Fail("the string is not a time");
    }

    /// <summary>The whole part of a number as an int64 or a uint64, if it fits.</summary>
    internal static Value Truncate(double number, ValueKind kind, ErrorSink errors) => double.IsNaN(number)
        ? errors.Fail("NaN has no integer value")
        : TqlArithmetic.Narrow((Int128)number, kind, errors);

    private static Value ToInteger(Value value, long radix, ValueKind kind, ErrorSink errors) => value.Kind switch
    {
        _ when radix is not (DecimalBase or HexadecimalBase) => errors.Fail("the base must be 10 or 16"),
        ValueKind.Int or ValueKind.UInt => TqlArithmetic.Narrow(value.ExactInteger, kind, errors),
        ValueKind.Double => Truncate(value.AsDouble(), kind, errors),
        ValueKind.String => TryParseInteger(value.AsString(), radix == HexadecimalBase, out Int128 number)
            ? TqlArithmetic.Narrow(number, kind, errors)
            : errors.Fail("the string is not a 64-bit integer"),
        _ => TqlTypes.NullOrFail("a number or a string", value, errors),
    };

    private static bool TryParseInteger(ReadOnlySpan<char> text, bool isHexadecimal, out Int128 number)
    {
        text = text.Trim();
        ReadOnlySpan<char> digits = text is ['-' or '+', .. var unsigned] ? unsigned : text;
        digits = isHexadecimal && digits is ['0', 'x' or 'X', .. var bare] ? bare : digits;
        NumberStyles style = isHexadecimal ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        bool isValid = ulong.TryParse(digits, style, CultureInfo.InvariantCulture, out ulong magnitude);
        number = text is ['-', ..] ? -(Int128)magnitude : magnitude;

        // The framework's parser passes over NUL characters at the end.
        return isValid && digits[^1] != '\0';
    }
}
