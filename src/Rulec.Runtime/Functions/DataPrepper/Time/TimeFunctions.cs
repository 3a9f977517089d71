using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.DataPrepper;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TimeFunctions
{
    [RuleFunction(
        "now",
        Summary = "The time, in milliseconds since the Unix epoch.",
        Example = "now() > /sent",
        Input = """{"sent": 0}""",
        Result = "true")]
    public static long Now(RuleHost host) => host.Clock.GetUtcNow().ToUnixTimeMilliseconds();

    [RuleFunction(
        "formatDateTime",
        Summary = "Formats epoch milliseconds or ISO date-time text with a Java pattern, in UTC or another zone. "
            + "The second zone is that of text without an offset.",
        Example = """formatDateTime(/time, "yyyy-MM-dd HH:mm", "+05:30")""",
        Input = """{"time": "2024-02-29T23:59:59Z"}""",
        Result = "\"2024-03-01 05:29\"")]
    public static string FormatDateTime(
        ErrorSink errors, [Pointer] Value time, DatePattern pattern, JavaZone? toZone = null, JavaZone? fromZone = null)
    {
        if (!time.TryGetString(out string? text))
        {
            return time.IsInt || time.IsDouble
                ? pattern.Format(Instant.FromMilliseconds(time.IsInt ? time.AsInt() : (long)time.AsDouble()), toZone)
                : Expect.Mismatch<string>("epoch milliseconds or an ISO date-time", time, errors);
        }

        return IsoDateTime.TryParse(text, fromZone ?? JavaZone.Utc, out Instant instant)
            ? pattern.Format(instant, toZone)
            : errors.Fail<string>("the text is not an ISO date-time, such as 2024-02-29T23:59:59Z");
    }
}
