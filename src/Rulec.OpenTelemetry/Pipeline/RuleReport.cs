using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Rulec.Services.Pipeline;

/// <summary>
/// Tells the operator about one rule: through counters, and the application's log or else the standard error.
/// </summary>
internal sealed class RuleReport(string name, string signal, IServiceProvider services) : IDisposable
{
    private const string Category = "Rulec";

    // A failure is logged once for each version. Logging it runs the log rules, which may fail in turn.
    private readonly ConcurrentDictionary<(int Position, string Cause), bool> _logged = [];

    public string Name => name;

    public string Signal => signal;

    public RuleCounters Counters { get; } = new(name, signal);

    // Only when there is something to say, since at the start the logger factory may be waiting for these rules.
    private ILogger? Logger => field ??= services.GetService<ILoggerFactory>()?.CreateLogger(Category);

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
        Log(LogLevel.Information, $"Reloaded '{name}' for {signal}.");
        Loaded(rule);
    }

    public void Rejected(string diagnostics)
    {
        Counters.Rejected.Increment();
        Log(LogLevel.Error, $"An edit of '{name}' was not loaded. The old rules for {signal} stay.\n{diagnostics}");
    }

    public void Warn(string message) => Log(LogLevel.Warning, message);

    /// <summary>
    /// Counts a failure, and logs where it was. Its message is left out, since that may quote the item.
    /// </summary>
    public void Failed(RuleError error)
    {
        Counters.Failed.Increment();
        if (_logged.TryAdd((error.Span.Start, ""), true))
        {
            Warn($"{error.Span}: '{error.RuleText}' failed on an item. Further failures there are only counted.");
        }
    }

    /// <inheritdoc cref="Failed(RuleError)"/>
    public void Failed(Exception exception) => Failed(exception.GetType().Name);

    public void Failed(string cause)
    {
        Counters.Failed.Increment();
        if (_logged.TryAdd((0, cause), true))
        {
            Warn($"'{name}' failed on an item: {cause}. Further such failures are only counted.");
        }
    }

    public void Dispose() => Counters.Dispose();

    private void Log(LogLevel level, string message)
    {
        try
        {
            if (Logger is { } logger)
            {
                logger.Log(level, default, message, exception: null, static (text, _) => text);
            }
            else if (level >= LogLevel.Warning)
            {
                Console.Error.WriteLine($"{Category}: {message}");
            }
        }
        catch (Exception)
        {
            // The host is shutting down or a log provider is broken. There is nowhere left to say so.
        }
    }
}
