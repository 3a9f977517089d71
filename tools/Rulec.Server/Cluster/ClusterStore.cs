using Rulec.Server.Judging;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;
using StackExchange.Redis;

namespace Rulec.Server.Cluster;

/// <summary>
/// Keeps traces in Redis, and has each judged at its home. A node stores the spans that it receives itself. If they
/// went
/// through their homes, a dead node would stall every sender, and the living would judge traces without those spans.
/// </summary>
internal sealed class ClusterStore : ITraceStore
{
    private readonly JudgeOptions _options;
    private readonly TraceHandler _judge;
    private readonly Log _log;
    private readonly RedisSession _session;
    private readonly RedisTraces _traces;
    private readonly Membership _membership;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Dictionary<int, Task> _calls = [];
    private long? _lossMark;

    public ClusterStore(JudgeOptions options, NodeOptions node, TraceHandler judge, Log log)
    {
        (_options, _judge, _log) = (options, judge, log);
        log.Hide(node.Password ?? "");
        _membership = new Membership(node, JudgeBatchAsync, log);
        _session = new RedisSession(ConnectionMultiplexer.Connect(RedisSession.OptionsOf(node)), options.Wait, log);
        _traces = new RedisTraces(_session, options);
    }

    public bool IsReady => _session.IsReady;

    public long WaitingBytes { get; private set; }

    public Task Running { get; private set; } = Task.CompletedTask;

    public async Task StartAsync()
    {
        _membership.CheckPort();
        await PollAsync();
        Running = RunAsync();
    }

    public Task<bool> TryAddAsync(IReadOnlyCollection<StoredTrace> traces) => _traces.TryAddAsync(traces);

    public void Hold(TimeSpan time) => _session.Hold(time);

    public void Close() => _stopping.Cancel();

    /// <summary>The waiting traces stay in Redis, for the other nodes or for the next to start.</summary>
    public async Task<bool> StopAsync(CancellationToken deadline)
    {
        await Running;
        return true;
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _session.DisposeAsync();
    }

    private async Task RunAsync()
    {
        Task membership = Task.Run(() => _membership.RunAsync(() => IsReady, _stopping.Token));
        using var timer = new PeriodicTimer(_options.Tick);
        while (!membership.IsCompleted && await timer.WaitForNextTickAsync())
        {
            await PollAsync();
        }

        await membership;
    }

    private async Task PollAsync()
    {
        ClusterState state;
        try
        {
            state = await _traces.PollAsync();
        }
        catch (RefusalException)
        {
            return;
        }

        if (state.LossMark != (_lossMark ?? state.LossMark))
        {
            _log.Error("Redis has lost data, so signals may be lost; give it 'appendonly yes'");
            _membership.Rejoin();
        }

        (_lossMark, WaitingBytes) = (state.LossMark, state.WaitingBytes);
        if (_membership.Grains is { } grains && !_stopping.IsCancellationRequested)
        {
            foreach (int shard in state.DueShards.Where(shard => _calls.GetValueOrDefault(shard)?.IsCompleted != false))
            {
                _calls[shard] = CallHomeAsync(grains, shard);
            }
        }
    }

    private async Task CallHomeAsync(IGrainFactory grains, int shard)
    {
        try
        {
            await grains.GetGrain<IShardGrain>(shard).JudgeDueAsync();
        }
        catch (Exception problem)
        {
            // The traces are still due, so a later poll calls again, and by then a dead home has moved.
            _log.WarnSeldom("some traces are judged late, since a call to their home failed:", problem.GetType().Name);
        }
    }

    private async Task<bool> JudgeBatchAsync(int shard)
    {
        try
        {
            return !_stopping.IsCancellationRequested && await _traces.JudgeBatchAsync(shard, _judge, _stopping.Token);
        }
        catch (Exception problem) when (problem is RefusalException or OperationCanceledException)
        {
            return false;
        }
    }
}
