using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that make and measure durations.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DurationConverters
{
    [RuleFunction(
        "Duration",
        Summary = "Reads a duration such as `1h30m` or `-1.5s`. The units are `ns`, `us`, `ms`, `s`, `m` and `h`.",
        Example = """Seconds(Duration("1m30.5s"))""",
        Result = "90.5")]
    public static Value Duration(string duration, ErrorSink errors) =>
        GoDuration.TryParse(duration, out long nanoseconds)
            ? Value.FromDuration(nanoseconds)
            : errors.Fail("the text is not a duration such as 1h30m or 250ms");

    [RuleFunction(
        "Hours",
        Summary = "A duration in hours, with a fraction.",
        Example = """Hours(Duration("90m"))""",
        Result = "1.5")]
    public static double Hours([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        InUnits(duration, Durations.Hour, errors);

    [RuleFunction(
        "Minutes",
        Summary = "A duration in minutes, with a fraction.",
        Example = """Minutes(Duration("90s"))""",
        Result = "1.5")]
    public static double Minutes([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        InUnits(duration, Durations.Minute, errors);

    [RuleFunction(
        "Seconds",
        Summary = "A duration in seconds, with a fraction.",
        Example = """Seconds(Duration("1500ms"))""",
        Result = "1.5")]
    public static double Seconds([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        InUnits(duration, Durations.Second, errors);

    [RuleFunction(
        "Milliseconds",
        Summary = "A duration in whole milliseconds.",
        Example = """Milliseconds(Duration("1.5s"))""",
        Result = "1500")]
    public static long Milliseconds([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        Nanoseconds(duration, errors) / Durations.Millisecond;

    [RuleFunction(
        "Microseconds",
        Summary = "A duration in whole microseconds.",
        Example = """Microseconds(Duration("1.5ms"))""",
        Result = "1500")]
    public static long Microseconds([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        Nanoseconds(duration, errors) / Durations.Microsecond;

    [RuleFunction(
        "Nanoseconds",
        Summary = "A duration in nanoseconds.",
        Example = """Nanoseconds(Duration("1.5us"))""",
        Result = "1500")]
    public static long Nanoseconds([Getter(GetterKind.Duration)] Value duration, ErrorSink errors) =>
        duration.Kind == ValueKind.Duration ? duration.Bits : Expect.Mismatch<long>("a duration", duration, errors);

    // Dividing in two steps keeps the nanoseconds of a duration too long for a double to hold exactly.
    private static double InUnits(Value duration, long unit, ErrorSink errors)
    {
        (long whole, long rest) = Math.DivRem(Nanoseconds(duration, errors), unit);
        return whole + ((double)rest / unit);
    }
}
