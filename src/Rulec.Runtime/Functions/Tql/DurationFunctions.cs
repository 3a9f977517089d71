using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions between durations and counts of a unit.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DurationFunctions
{
    [RuleFunction(
        "nanoseconds",
        Summary = "Gives so many nanoseconds.",
        Example = "nanoseconds(1500)",
        Result = "1.5us")]
    public static Value Nanoseconds(Value x, ErrorSink errors) => Times(x, unit: 1, errors);

    [RuleFunction(
        "microseconds",
        Summary = "Gives so many microseconds.",
        Example = "microseconds(250)",
        Result = "250us")]
    public static Value Microseconds(Value x, ErrorSink errors) => Times(x, Durations.Microsecond, errors);

    [RuleFunction(
        "milliseconds",
        Summary = "Gives so many milliseconds.",
        Example = "milliseconds(1500)",
        Result = "1.5s")]
    public static Value Milliseconds(Value x, ErrorSink errors) => Times(x, Durations.Millisecond, errors);

    [RuleFunction("seconds", Summary = "Gives so many seconds.", Example = "seconds(90)", Result = "1.5min")]
    public static Value Seconds(Value x, ErrorSink errors) => Times(x, Durations.Second, errors);

    [RuleFunction("minutes", Summary = "Gives so many minutes.", Example = "minutes(90)", Result = "1.5h")]
    public static Value Minutes(Value x, ErrorSink errors) => Times(x, Durations.Minute, errors);

    [RuleFunction("hours", Summary = "Gives so many hours.", Example = "hours(36)", Result = "1.5d")]
    public static Value Hours(Value x, ErrorSink errors) => Times(x, Durations.Hour, errors);

    [RuleFunction("days", Summary = "Gives so many days.", Example = "days(0.5)", Result = "12h")]
    public static Value Days(Value x, ErrorSink errors) => Times(x, Durations.Day, errors);

    [RuleFunction("weeks", Summary = "Gives so many weeks.", Example = "weeks(3)", Result = "21d")]
    public static Value Weeks(Value x, ErrorSink errors) => Times(x, Durations.Week, errors);

    [RuleFunction(
        "months",
        Summary = "Gives so many months, each a twelfth of a year.",
        Example = "months(12)",
        Result = "365.2425d")]
    public static Value Months(Value x, ErrorSink errors) => Times(x, TqlDurations.Month, errors);

    [RuleFunction(
        "years",
        Summary = "Gives so many years of 365.2425 days.",
        Example = "years(2)",
        Result = "730.485d")]
    public static Value Years(Value x, ErrorSink errors) => Times(x, TqlDurations.Year, errors);

    [RuleFunction(
        "count_nanoseconds",
        Summary = "Gives a duration in nanoseconds.",
        Example = "count_nanoseconds(2us)",
        Result = "2000")]
    public static Value CountNanoseconds(Value x, ErrorSink errors) => TqlArguments.Duration(x, errors) ?? Value.Null;

    [RuleFunction(
        "count_microseconds",
        Summary = "Gives a duration in microseconds.",
        Example = "count_microseconds(2ms)",
        Result = "2000.0")]
    public static Value CountMicroseconds(Value x, ErrorSink errors) => Count(x, Durations.Microsecond, errors);

    [RuleFunction(
        "count_milliseconds",
        Summary = "Gives a duration in milliseconds.",
        Example = "count_milliseconds(2s)",
        Result = "2000.0")]
    public static Value CountMilliseconds(Value x, ErrorSink errors) => Count(x, Durations.Millisecond, errors);

    [RuleFunction(
        "count_seconds",
        Summary = "Gives a duration in seconds.",
        Example = "count_seconds(2min)",
        Result = "120.0")]
    public static Value CountSeconds(Value x, ErrorSink errors) => Count(x, Durations.Second, errors);

    [RuleFunction(
        "count_minutes",
        Summary = "Gives a duration in minutes.",
        Example = "count_minutes(90s)",
        Result = "1.5")]
    public static Value CountMinutes(Value x, ErrorSink errors) => Count(x, Durations.Minute, errors);

    [RuleFunction(
        "count_hours",
        Summary = "Gives a duration in hours.",
        Example = "count_hours(90min)",
        Result = "1.5")]
    public static Value CountHours(Value x, ErrorSink errors) => Count(x, Durations.Hour, errors);

    [RuleFunction("count_days", Summary = "Gives a duration in days.", Example = "count_days(36h)", Result = "1.5")]
    public static Value CountDays(Value x, ErrorSink errors) => Count(x, Durations.Day, errors);

    [RuleFunction("count_weeks", Summary = "Gives a duration in weeks.", Example = "count_weeks(21d)", Result = "3.0")]
    public static Value CountWeeks(Value x, ErrorSink errors) => Count(x, Durations.Week, errors);

    [RuleFunction(
        "count_months",
        Summary = "Gives a duration in months, each a twelfth of a year.",
        Example = "count_months(1y)",
        Result = "12.0")]
    public static Value CountMonths(Value x, ErrorSink errors) => Count(x, TqlDurations.Month, errors);

    [RuleFunction(
        "count_years",
        Summary = "Gives a duration in years of 365.2425 days.",
        Example = "count_years(6mo)",
        Result = "0.5")]
    public static Value CountYears(Value x, ErrorSink errors) => Count(x, TqlDurations.Year, errors);

    private static Value Times(Value count, long unit, ErrorSink errors) => count.IsNumber
        ? TqlArithmetic.Multiply(count, Value.FromDuration(unit), errors)
        : TqlTypes.NullOrFail("a number", count, errors);

    private static Value Count(Value duration, long unit, ErrorSink errors) =>
        TqlArguments.Duration(duration, errors) is { } length ? (double)length / unit : Value.Null;
}
