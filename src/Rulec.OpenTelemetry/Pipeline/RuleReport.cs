using System.Collections.Concurrent;
using Rulec.Hosting.Reloading;

namespace Rulec.Services.Pipeline;

/// <summary>Tells the operator about one rule, through counters and the log.</summary>
internal sealed class RuleReport(string name, string signal, RuleLog log) : IDisposable
{
    // A failure is logged once for each version.
    private readonly ConcurrentDictionary<(int Position, string Cause), bool> _logged = [];

    public string Name => name;

    public string Signal => signal;

    public RuleCounters Counters { get; } = new(name, signal);

    private string Subject => $"'{name}' for {signal}";

    public void Loaded(CompiledRule rule)
    {
        if (rule.Warnings.Count > 0)
        {
            Warn(string.Join('\n', rule.Warnings));
        }
    }

    public void Reloaded(CompiledRule rule)
    {
        _logged.Clear();
        log.Reloaded(Subject);
        Loaded(rule);
    }

    public void Rejected(Exception problem)
    {
        Counters.Rejected.Increment();
        log.Rejected(Subject, problem.Message);
    }

    public void Warn(string message) => log.Warn(message);

    /// <summary>
    /// Counts a failure, and logs where it was. Its message is left out, since that may quote the item.
    /// </summary>
    public void Failed(RuleError error, bool isItemLost = false)
    {
        Counters.Failed.Increment();
        if (_logged.TryAdd((error.Span.Start, ""), true))
        {
            Warn($"{error.Span}: '{error.RuleText}' {Outcome(isItemLost)}. Further failures there are only counted.");
        }
    }

    /// <inheritdoc cref="Failed(RuleError, bool)"/>
    public void Failed(Exception exception, bool isItemLost = false) => Failed(exception.GetType().Name, isItemLost);

    public void Failed(string cause, bool isItemLost = false)
    {
        Counters.Failed.Increment();
        if (_logged.TryAdd((0, cause), true))
        {
            Warn($"'{name}' {Outcome(isItemLost)}: {cause}. Further such failures are only counted.");
        }
    }

    public void Dispose() => Counters.Dispose();

    private static string Outcome(bool isItemLost) =>
        isItemLost ? "failed on an item, which was therefore dropped" : "failed on an item";
}
