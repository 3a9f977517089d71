using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using Rulec.Hosting.Reloading;

namespace Rulec.Services.Pipeline;

/// <summary>Rulec's own log, which must be heard where OpenTelemetry is the only log provider.</summary>
/// <param name="services">Those of the application.</param>
/// <param name="waits">Whether to keep messages until <see cref="Open"/>: a provider being built exports none.</param>
internal sealed class ServiceLog(IServiceProvider services, bool waits) : RuleLog(services), IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    [ThreadStatic]
    private static bool s_isWriting;

    private readonly Lock _gate = new();
    private readonly Lock _writingWaited = new();
    private volatile List<(LogLevel Level, string Message)>? _waiting = waits ? [] : null;
    private Timer? _timer;

    /// <summary>Whether a record is one of Rulec's messages, which no rule may drop.</summary>
    public static bool Wrote(LogRecord record) => record.CategoryName == Category && s_isWriting;

    /// <summary>Writes the messages that have waited, and later ones at once.</summary>
    public void Open()
    {
        if (_waiting is not null)
        {
            Flush();
        }
    }

    /// <summary>Does as <see cref="Open"/> does, and waits for a thread that is still writing those messages.</summary>
    public void Flush()
    {
        lock (_writingWaited)
        {
            StopWaiting()?.ForEach(waiting => Write(waiting.Level, waiting.Message));
        }
    }

    public void Dispose() => StopWaiting();

    protected override void Write(LogLevel level, string message)
    {
        lock (_gate)
        {
            if (_waiting is { } waiting)
            {
                waiting.Add((level, message));
                _timer ??= new Timer(_ => OpenOnceBuilt(), state: null, LongestWait, Timeout.InfiniteTimeSpan);
                return;
            }
        }

        (bool wasWriting, s_isWriting) = (s_isWriting, true);
        base.Write(level, message);
        s_isWriting = wasWriting;
    }

    private List<(LogLevel Level, string Message)>? StopWaiting()
    {
        lock (_gate)
        {
            _timer?.Dispose();
            return Interlocked.Exchange(ref _waiting, null);
        }
    }

    // For a service that logs nothing of its own. Asking for the provider waits until it is built.
    private void OpenOnceBuilt()
    {
        try
        {
            Services.GetService<LoggerProvider>();
            Open();
        }
        catch (Exception)
        {
            // The start has failed with an error of its own, and this is a timer's thread.
        }
    }
}
