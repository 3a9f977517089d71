using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that make, change and write times.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TimeConverters
{
    /// <summary>From the start of the year 1, which is where Go counts from when it truncates a time.</summary>
    private static readonly Int128 NanosecondsBeforeEpoch =
        (Int128)DateTime.UnixEpoch.Ticks * TimeSpan.NanosecondsPerTick;

    [RuleFunction(
        "Time",
        Summary = "Reads a time by a strptime-like format. One without a zone is in the location, or else in the local "
            + "zone. The locale is the language of its month and day names.",
        Example = """UnixSeconds(Time(attributes["at"], "%d/%b/%Y:%H:%M:%S %z"))""",
        Input = """{"at": "05/Mar/2024:14:07:09 -0700"}""",
        Result = "1709672829")]
    public static Value Time(string time, [Spread] TimeParser parser, RuleHost host, ErrorSink errors) =>
        parser.Parse(time, host, errors);

    [RuleFunction(
        "FormatTime",
        Summary = "Writes a time, in its own zone, by a strptime-like format.",
        Example = """FormatTime(Time("2024-03-05", "%F"), "%A, %B %g")""",
        Result = "\"Tuesday, March 5\"")]
    public static string FormatTime(
        [Getter(GetterKind.Time)] Value time, [Literal] TimeFormat format, ErrorSink errors) =>
        TimeWriter.Format(Expect(time, errors), format.Layout);

    [RuleFunction("Now", Summary = "The current time, in the local zone.", Example = "UnixSeconds(Now())")]
    public static Value Now(RuleHost host) =>
        new ZonedInstant(Instant.From(host.Clock.GetUtcNow()), Zone.Of(host.Clock.LocalTimeZone)).ToValue();

    [RuleFunction(
        "Unix",
        Summary = "The time at some seconds and nanoseconds since the Unix epoch, in the local zone.",
        Example = "UnixMilli(Unix(1700000000, 5000000))",
        Result = "1700000000005")]
    public static Value Unix(RuleHost host, long seconds, long nanoseconds = 0) =>
        Value.FromTime(new Instant(seconds).ExactNanoseconds + nanoseconds, Zone.Of(host.Clock.LocalTimeZone));

    [RuleFunction(
        "TruncateTime",
        Summary = "Rounds a time down to a multiple of a duration, counted in UTC from the year 1.",
        Example = """UnixSeconds(TruncateTime(Unix(1700000000), Duration("1h")))""",
        Result = "1699999200")]
    public static Value TruncateTime(
        [Getter(GetterKind.Time)] Value time, [Getter(GetterKind.Duration)] Value duration, ErrorSink errors)
    {
        (Instant instant, Zone zone) = Expect(time, errors);
        long unit = DurationConverters.Nanoseconds(duration, errors);
        Int128 excess = unit > 0 ? (instant.ExactNanoseconds + NanosecondsBeforeEpoch) % unit : 0;
        return Value.FromTime(instant.ExactNanoseconds - (excess < 0 ? excess + unit : excess), zone);
    }

    /// <summary>The time in a value. After a failure it is the Unix epoch, so that the caller need not check.</summary>
    internal static ZonedInstant Expect(Value time, ErrorSink errors) => time.Kind == ValueKind.Time
        ? ZonedInstant.Of(time)
        : new ZonedInstant(Operations.Expect.Mismatch<Instant>("a time", time, errors), Zone.Utc);
}
