using System.Diagnostics;
using Rulec.Server.Setup;

namespace Rulec.Server.Judging;

/// <summary>Keeps traces in the memory of this process, and judges what is left of them when it stops.</summary>
internal sealed class LocalStore(JudgeOptions options, TraceHandler judge) : ITraceStore
{
    private const int TracesPerBatch = 1000;

    private readonly Lock _gate = new();
    private readonly WaitingTraces _traces = new(options);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly PeriodicTimer _timer = new(options.Tick);
    private readonly CancellationTokenSource _givenUp = new();
    private bool _hasLostSignals;

    public bool IsReady => true;

    public long WaitingBytes => _traces.WaitingBytes;

    public Task Running { get; private set; } = Task.CompletedTask;

    public Task StartAsync()
    {
        Running = RunAsync();
        return Task.CompletedTask;
    }

    public Task<bool> TryAddAsync(IReadOnlyCollection<StoredTrace> traces)
    {
        lock (_gate)
        {
            return Task.FromResult(_traces.TryAdd(traces, _clock.Elapsed));
        }
    }

    public void Hold(TimeSpan time)
    {
        lock (_gate)
        {
            _traces.HoldUntil(_clock.Elapsed + time);
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _traces.ClosedAt = _clock.Elapsed;
        }
    }

    public async Task<bool> StopAsync(CancellationToken deadline)
    {
        await using CancellationTokenRegistration registration = deadline.Register(_givenUp.Cancel);
        _timer.Dispose();
        await Running;
        return !_hasLostSignals;
    }

    public ValueTask DisposeAsync()
    {
        _timer.Dispose();
        _givenUp.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task RunAsync()
    {
        while (await _timer.WaitForNextTickAsync())
        {
            await JudgeDueAsync(isEnd: false);
        }

        await JudgeDueAsync(isEnd: true);
    }

    private async Task JudgeDueAsync(bool isEnd)
    {
        while (TakeDue(isEnd) is { Count: > 0 } due)
        {
            try
            {
                await judge(due, _givenUp.Token);
            }
            catch (OperationCanceledException)
            {
                // The signals of the other traces may still be printed.
                _hasLostSignals = true;
            }
        }
    }

    private List<StoredTrace> TakeDue(bool isEnd)
    {
        lock (_gate)
        {
            return _traces.TakeDue(TracesPerBatch, _clock.Elapsed, isEnd);
        }
    }
}
