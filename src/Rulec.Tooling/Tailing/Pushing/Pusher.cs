using System.Net.Sockets;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// Pushes the metrics to each target at an interval, and once more at the end. A slow target holds up neither the logs
/// nor another target. Every push has all the totals, so one that fails is not repeated.
/// </summary>
internal sealed class Pusher : IDisposable
{
    private readonly ProgramSet _programs;
    private readonly TextWriter _log;
    private readonly TimeSpan _deadline;
    private readonly List<IPushTarget> _targets;
    private readonly List<PeriodicTimer> _timers = [];
    private readonly List<Task<bool>> _runs = [];

    public Pusher(ProgramSet programs, TailOptions options, TextWriter log, TimeProvider clock)
    {
        (_programs, _log, _deadline) = (programs, log, options.Push.Deadline);
        _targets = [.. TargetsOf(options, clock)];
        foreach (IPushTarget target in _targets)
        {
            if (options.Push.Interval is not { } interval)
            {
                log.WriteLine($"rulec: warning: nothing is pushed to {target.Name}, as -metric_push_interval is 0");
                continue;
            }

            log.WriteLine($"rulec: pushing to {target.Name}");
            _timers.Add(new PeriodicTimer(interval, clock));
            _runs.Add(RunAsync(target, _timers[^1]));
        }
    }

    /// <summary>Makes the last push, and says whether every target took it.</summary>
    public bool Finish()
    {
        _timers.ForEach(timer => timer.Dispose());
        return Task.WhenAll(_runs).GetAwaiter().GetResult().All(isTaken => isTaken);
    }

    public void Dispose()
    {
        Finish();
        _targets.ForEach(target => (target as IDisposable)?.Dispose());
    }

    private static IEnumerable<IPushTarget> TargetsOf(TailOptions options, TimeProvider clock)
    {
        PushOptions push = options.Push;
        if (push.Graphite is { } graphite)
        {
            yield return new GraphiteTarget(graphite, push.GraphitePrefix);
        }

        if (push.Statsd is { } statsd)
        {
            yield return new StatsdTarget(statsd, push.StatsdPrefix);
        }

        if (push.Collectd is { } collectd)
        {
            yield return new CollectdTarget(collectd, push.CollectdPrefix, push.Interval.GetValueOrDefault());
        }

        if (push.Otlp is { } otlp)
        {
            yield return new OtlpTarget(otlp, new OtlpExport(otlp.Resource, options.EmitsTimestamps, clock));
        }
    }

    /// <summary>A problem is reported when it starts or changes, and not at every push.</summary>
    private async Task<bool> RunAsync(IPushTarget target, PeriodicTimer timer)
    {
        string? lastProblem = null;
        bool isLast;
        do
        {
            isLast = !await timer.WaitForNextTickAsync();
            string? problem = await TryPushAsync(target);
            if (problem != lastProblem)
            {
                _log.WriteLine(problem is null
                    ? $"rulec: pushing to {target.Name} works again"
                    : $"rulec: error: cannot push to {target.Name}: {problem}");
            }

            lastProblem = problem;
        }
        while (!isLast);

        return lastProblem is null;
    }

    /// <summary>Gives what went wrong, or null.</summary>
    private async Task<string?> TryPushAsync(IPushTarget target)
    {
        using var deadline = new CancellationTokenSource(_deadline);
        try
        {
            await target.PushAsync(Reading.OfNumbers(_programs), deadline.Token);
            return null;
        }
        catch (OperationCanceledException)
        {
            return "it took longer than -metric_push_write_deadline";
        }
        catch (Exception exception) when (exception is IOException or SocketException or HttpRequestException)
        {
            return exception.GetBaseException().Message;
        }
    }
}
