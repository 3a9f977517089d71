using System.ComponentModel;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Time;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>The functions that set and read the time of the line.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TimeFunctions
{
    [RuleFunction(
        "strptime",
        Summary = "Sets the time of the line from a string, by a Go time layout.",
        Example = "gauge seen\n/^(\\S+)/ {\n  strptime($1, \"2006-01-02T15:04\")\n  seen = timestamp()\n}\n",
        Input = "1970-01-01T01:00 started",
        Result = "seen 3600")]
    public static void ParseTime(RuleHost host, ReadOnlySpan<char> text, StampReader layout, ErrorSink errors)
    {
        if (layout.TryRead(text, host.Line, out Instant time))
        {
            host.Line.Time = time;
        }
        else
        {
            errors.Fail(layout.Mismatch);
        }
    }

    [RuleFunction(
        "settime",
        Summary = "Sets the time of the line, in seconds since 1970.",
        Example = "gauge seen\n/^(\\d+)/ {\n  settime($1 / 1000)\n  seen = timestamp()\n}\n",
        Input = "90500 started",
        Result = "seen 90")]
    public static void SetTime(RuleHost host, long seconds) => host.Line.Time = new Instant(seconds);

    [RuleFunction(
        "timestamp",
        Summary = "The time of the line in seconds since 1970: the one that was set, or else the clock's.",
        Example = "gauge deadline\n/^(\\d+)/ {\n  settime($1)\n  deadline = timestamp() + 60\n}\n",
        Input = "1000 started",
        Result = "deadline 1060")]
    public static long Timestamp(RuleHost host) => host.Line.Time.Seconds;
}
