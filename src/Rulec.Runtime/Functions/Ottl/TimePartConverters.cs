using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that read a part of a time, in its own zone, or count it from the Unix epoch.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TimePartConverters
{
    private const string Sample = """Time("2024-03-05 14:07:09.25 +0100", "%F %T %z")""";

    [RuleFunction("Year", Summary = "The year of a time.", Example = $"Year({Sample})", Result = "2024")]
    public static long Year([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Year;

    [RuleFunction("Month", Summary = "The month of a time, from 1 to 12.", Example = $"Month({Sample})", Result = "3")]
    public static long Month([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Month;

    [RuleFunction("Day", Summary = "The day of the month of a time.", Example = $"Day({Sample})", Result = "5")]
    public static long Day([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Day;

    [RuleFunction(
        "Weekday",
        Summary = "The day of the week of a time, from 0 for Sunday to 6.",
        Example = $"Weekday({Sample})",
        Result = "2")]
    public static long Weekday([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        (long)Civil(time, errors).Weekday;

    [RuleFunction("Hour", Summary = "The hour of a time, from 0 to 23.", Example = $"Hour({Sample})", Result = "14")]
    public static long Hour([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Hour;

    [RuleFunction("Minute", Summary = "The minute of a time.", Example = $"Minute({Sample})", Result = "7")]
    public static long Minute([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Minute;

    [RuleFunction("Second", Summary = "The second of a time.", Example = $"Second({Sample})", Result = "9")]
    public static long Second([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Civil(time, errors).Second;

    [RuleFunction(
        "Nanosecond",
        Summary = "The nanoseconds of a time within its second.",
        Example = $"Nanosecond({Sample})",
        Result = "250000000")]
    public static long Nanosecond([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        InstantOf(time, errors).Nanoseconds;

    [RuleFunction(
        "UnixSeconds",
        Summary = "The seconds from the Unix epoch to a time.",
        Example = $"UnixSeconds({Sample})",
        Result = "1709644029")]
    public static long UnixSeconds([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        InstantOf(time, errors).Seconds;

    [RuleFunction(
        "UnixMilli",
        Summary = "The milliseconds from the Unix epoch to a time.",
        Example = $"UnixMilli({Sample})",
        Result = "1709644029250")]
    public static long UnixMilli([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Count(time, Durations.Millisecond, errors);

    [RuleFunction(
        "UnixMicro",
        Summary = "The microseconds from the Unix epoch to a time.",
        Example = $"UnixMicro({Sample})",
        Result = "1709644029250000")]
    public static long UnixMicro([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        Count(time, Durations.Microsecond, errors);

    [RuleFunction(
        "UnixNano",
        Summary = "The nanoseconds from the Unix epoch to a time. It wraps outside the years 1678 to 2262.",
        Example = $"UnixNano({Sample})",
        Result = "1709644029250000000")]
    public static long UnixNano([Getter(GetterKind.Time)] Value time, ErrorSink errors) =>
        InstantOf(time, errors).UnixNanoseconds;

    private static CivilTime Civil(Value time, ErrorSink errors) => TimeConverters.Expect(time, errors).Civil;

    private static Instant InstantOf(Value time, ErrorSink errors) => TimeConverters.Expect(time, errors).Instant;

    private static long Count(Value time, long unit, ErrorSink errors)
    {
        (long seconds, int nanoseconds) = InstantOf(time, errors);
        return (seconds * (Durations.Second / unit)) + (nanoseconds / unit);
    }
}
