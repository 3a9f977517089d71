using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that make, take apart, write and read times. All work in UTC.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class TimeFunctions
{
    [RuleFunction(
        "now",
        Summary = "Gives the present time, by the host's clock.",
        Example = "now() > 2020-01-01",
        Result = "true")]
    public static Value Now(RuleHost host) => Value.FromTime(TqlTimes.Now(host.Clock));

    [RuleFunction(
        "from_epoch",
        Summary = "Gives the time that is a duration after the Unix epoch.",
        Example = "from_epoch(86400s)",
        Result = "1970-01-02T00:00:00Z")]
    public static Value FromEpoch(Value x, ErrorSink errors) =>
        TqlArguments.Duration(x, errors) is { } length ? Value.FromTime(length) : Value.Null;

    [RuleFunction(
        "since_epoch",
        Summary = "Gives the duration from the Unix epoch to a time.",
        Example = "since_epoch(1970-01-08)",
        Result = "7d")]
    public static Value SinceEpoch(Value x, ErrorSink errors) =>
        TqlArguments.Time(x, errors) is { } time ? Value.FromDuration(time) : Value.Null;

    [RuleFunction("year", Summary = "Gives the year of a time.", Example = "year(2025-03-09)", Result = "2025")]
    public static Value Year(Value x, ErrorSink errors) => Civil(x, errors)?.Year ?? Value.Null;

    [RuleFunction(
        "month",
        Summary = "Gives the month of a time, from 1 to 12.",
        Example = "month(2025-03-09)",
        Result = "3")]
    public static Value Month(Value x, ErrorSink errors) => Civil(x, errors)?.Month ?? Value.Null;

    [RuleFunction(
        "day",
        Summary = "Gives the day of the month, from 1 to 31.",
        Example = "day(2025-03-09)",
        Result = "9")]
    public static Value Day(Value x, ErrorSink errors) => Civil(x, errors)?.Day ?? Value.Null;

    [RuleFunction(
        "hour",
        Summary = "Gives the hour of a time, from 0 to 23.",
        Example = "hour(2025-03-09T14:38)",
        Result = "14")]
    public static Value Hour(Value x, ErrorSink errors) => Civil(x, errors)?.Hour ?? Value.Null;

    [RuleFunction(
        "minute",
        Summary = "Gives the minute of a time, from 0 to 59.",
        Example = "minute(2025-03-09T14:38)",
        Result = "38")]
    public static Value Minute(Value x, ErrorSink errors) => Civil(x, errors)?.Minute ?? Value.Null;

    [RuleFunction(
        "second",
        Summary = "Gives the second of a time, with its fraction.",
        Example = "second(2025-03-09T14:38:07.25)",
        Result = "7.25")]
    public static Value Second(Value x, ErrorSink errors) => TqlArguments.Time(x, errors) is { } time
        ? (double)(((time % Durations.Minute) + Durations.Minute) % Durations.Minute) / Durations.Second
        : Value.Null;

    [RuleFunction(
        "format_time",
        Summary = "Writes a time with `strftime` directives. `%S` and `%T` have nine fraction digits, and an "
            + "unknown directive stays as it is.",
        Example = """format_time(2025-03-09T14:38, "%a %e %b, %I:%M %p")""",
        Result = "\"Sun  9 Mar, 02:38 PM\"")]
    public static Value FormatTime(Value input, TqlTimeFormat format, ErrorSink errors) =>
        TqlArguments.Time(input, errors) is { } time ? format.Write(time) : Value.Null;

    [RuleFunction(
        "parse_time",
        Summary = "Reads a time with `strptime` directives. Without a year it is in 1970. Without an offset it is "
            + "in the IANA zone `timezone`, or else in UTC.",
        Example = "\"09/Mar/2025:14:38 -0500\".parse_time(\"%d/%b/%Y:%R %z\")",
        Result = "2025-03-09T19:38:00Z")]
    public static Value ParseLocalTime(
        ErrorSink errors, string input, TqlTimeParser format, Value timezone = default) =>
        TqlArguments.TimeZone(timezone, errors) is { } zone ? format.Parse(input, zone, errors) : Value.Null;

    [RuleFunction(
        "parse_time",
        Summary = "Reads a time that may lack its year, or its whole date, as the one nearest to `reference`.",
        Example = "\"Dec 30 08:00\".parse_time(\"%b %d %R\", reference=2025-01-02)",
        Result = "2024-12-30T08:00:00Z")]
    public static Value ParseLocalTimeNear(
        ErrorSink errors, string input, TqlTimeParser format, Value reference, Value timezone = default) =>
        TqlArguments.TimeZone(timezone, errors) is { } zone
            ? format.ParseNear(input, TqlArguments.Time(reference, errors), zone, errors)
            : Value.Null;

    internal static CivilTime ToCivil(long time) => new(Instant.FromNanoseconds(time).Seconds, offset: 0);

    private static CivilTime? Civil(Value value, ErrorSink errors) =>
        TqlArguments.Time(value, errors) is { } time ? ToCivil(time) : null;
}
