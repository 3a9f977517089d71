using System.Globalization;
using System.Text;
using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Server.Pipelines;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;

namespace Rulec.Server.Judging;

/// <summary>Prints signals as JSON lines, and exports them as logs if there is somewhere to.</summary>
internal sealed class SignalOutput(TextWriter output, Func<IConsumer?> target, Log log)
{
    private const int SignalsPerRequest = 100;
    private const int WarnSeverity = 13;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private static readonly (string Key, string Attribute)[] Attributes =
    [
        ("signalId", "rulec.signal.id"),
        ("id", "rulec.rule.id"),
        ("name", "rulec.rule.name"),
        ("severity", "rulec.rule.severity"),
    ];

    private readonly Lock _gate = new();
    private readonly TaskCompletionSource _broken = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>It completes when signals can no longer be printed. The server must then stop taking spans.</summary>
    public Task Broken => _broken.Task;

    /// <summary>Returns when the signals have been taken, or refused for good.</summary>
    /// <exception cref="OperationCanceledException">They are not out, and the server is stopping.</exception>
    public async Task WriteAsync(List<ValueMap> signals, CancellationToken cancellation)
    {
        if (signals.Count == 0)
        {
            return;
        }

        Print(string.Concat(signals.Select(signal => $"{signal}\n")));
        foreach (ValueMap[] batch in target() is null ? [] : signals.Chunk(SignalsPerRequest))
        {
            await ExportAsync(batch, cancellation);
        }
    }

    private static List<Value> ListOf(Value item) => [item];

    private static ValueMap TextOf(string text) => new() { ["stringValue"] = text };

    private static Value AttributeOf(string key, string text) =>
        new ValueMap { ["key"] = key, ["value"] = TextOf(text) };

    private static Value RecordOf(ValueMap signal) => new ValueMap
    {
        ["timeUnixNano"] = ((DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick)
            .ToString(CultureInfo.InvariantCulture),
        ["severityNumber"] = WarnSeverity,
        ["severityText"] = "WARN",
        ["eventName"] = "rulec.signal",
        ["traceId"] = signal["traceId"],
        ["body"] = TextOf(signal.ToString()),
        ["attributes"] = Attributes
            .Where(each => !signal[each.Key].IsNull)
            .Select(each => AttributeOf(each.Attribute, signal[each.Key].AsString()))
            .ToList(),
    };

    private static byte[] RequestOf(ValueMap[] signals)
    {
        var resource = new ValueMap
        {
            ["resource"] = new ValueMap { ["attributes"] = ListOf(AttributeOf("service.name", "rulec-server")) },
            ["scopeLogs"] = ListOf(new ValueMap { ["logRecords"] = signals.Select(RecordOf).ToList() }),
        };
        return Encoding.UTF8.GetBytes(new ValueMap { ["resourceLogs"] = ListOf(resource) }.ToString());
    }

    private void Print(string lines)
    {
        try
        {
            lock (_gate)
            {
                output.Write(lines);
                output.Flush();
            }
        }
        catch (IOException problem)
        {
            if (_broken.TrySetResult())
            {
                log.Error($"signals cannot be written to the standard output: {problem.Message}");
            }

            throw new OperationCanceledException();
        }
    }

    // The server is the sender of these logs, so it is the one to try again.
    private async Task ExportAsync(ValueMap[] signals, CancellationToken cancellation)
    {
        byte[] request = RequestOf(signals);
        Outcome outcome;
        while ((outcome = await SendAsync(request, cancellation)).IsRetryable)
        {
            TimeSpan asked = outcome.RetryAfter ?? RetryDelay;
            await Task.Delay(
                TimeSpan.FromSeconds(Math.Clamp(asked.TotalSeconds, RetryDelay.TotalSeconds, 60)), cancellation);
        }

        if ((outcome.IsTaken ? outcome.Rejected : signals.Length) is > 0 and long lost)
        {
            log.Error($"the export of {Prose.Count(lost, "signal")} was refused for good; see the standard output");
        }
    }

    private Task<Outcome> SendAsync(byte[] request, CancellationToken cancellation)
    {
        var journey = new Journey(OtlpService.Logs, OtlpEncoding.Json);
        try
        {
            target()!.Consume(request, journey);
        }
        catch (RefusalException refusal)
        {
            journey.Fail(refusal.Outcome);
        }

        return journey.DeliverAsync(cancellation);
    }
}
