using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Rulec.Runtime.Traces;
using Rulec.Server.Judging;
using Rulec.Server.Setup;
using StackExchange.Redis;

namespace Rulec.Server.Cluster;

/// <summary>What a poll of Redis tells.</summary>
/// <param name="WaitingBytes">The size of the cluster's waiting traces.</param>
/// <param name="LossMark">It changes each time that Redis is found to have lost data.</param>
/// <param name="DueShards">The shards that have traces to judge.</param>
internal sealed record ClusterState(long WaitingBytes, long LossMark, int[] DueShards);

/// <summary>
/// The traces of a cluster. Redis has the only copy, and each step is one script, so no node knows anything that its
/// death would lose. The traces are divided into shards, and a shard is what has a home.
/// </summary>
internal sealed class RedisTraces(RedisSession session, JudgeOptions options)
{
    private const int ShardCount = 64;
    private const int TracesPerBatch = 200;

    private static readonly string Add = RedisSession.Load("Add.lua");
    private static readonly string Poll = RedisSession.Load("Poll.lua");
    private static readonly string Read = RedisSession.Load("Read.lua");
    private static readonly string Settle = RedisSession.Load("Settle.lua");

    /// <inheritdoc cref="ITraceStore.TryAddAsync"/>
    public async Task<bool> TryAddAsync(IReadOnlyCollection<StoredTrace> traces)
    {
        List<RedisValue> arguments =
        [
            options.RoomForNewTraces,
            options.RoomForKnownTraces,
            traces.Sum(trace => trace.Size),
            StoredTrace.Overhead,
            StoredSpan.Overhead,
        ];
        foreach (StoredTrace trace in traces)
        {
            byte[] id = Encoding.ASCII.GetBytes(trace.Id.ToString("x32", CultureInfo.InvariantCulture));
            arguments.AddRange(id, XxHash32.HashToUInt32(id) % ShardCount, trace.Size, trace.Spans.Count);
            trace.Spans.ForEach(span => arguments.AddRange(BitConverter.GetBytes(span.Key), span.Bytes));
        }

        return (bool)(await session.RunAsync(Add, arguments))[0];
    }

    public async Task<ClusterState> PollAsync()
    {
        RedisResult[] results = await session.RunAsync(Poll, ShardCount);
        return new ClusterState((long)results[0], (long)results[1], (int[])results[2]!);
    }

    /// <summary>
    /// Judges one batch of a shard's due traces, and says whether there may be more. A trace is settled only after its
    /// signals are out, so a failure in between repeats them and cannot lose them.
    /// </summary>
    public async Task<bool> JudgeBatchAsync(int shard, TraceHandler judge, CancellationToken cancellation)
    {
        RedisResult[] results = await session.RunAsync(Read, shard, TracesPerBatch);
        TraceGaps gaps = (bool)results[0] ? TraceGaps.Refused : TraceGaps.None;
        (StoredTrace Trace, long Size)[] due = [.. ((RedisResult[])results[1]!).Select(each => Parse(each, gaps))];
        if (due.Length > 0)
        {
            await judge([.. due.Select(each => each.Trace)], cancellation);
            IEnumerable<RedisValue> settled = due.SelectMany(
                each => (RedisValue[])[each.Trace.Id.ToString("x32", CultureInfo.InvariantCulture), each.Size]);
            await session.RunAsync(Settle, [shard, (long)options.Keep.TotalMilliseconds, .. settled]);
        }

        return due.Length == TracesPerBatch;
    }

    private static (StoredTrace, long Size) Parse(RedisResult trace, TraceGaps gaps)
    {
        long size = 0;
        List<(double Order, StoredSpan Span)> spans = [];
        foreach (byte[][] pair in ((byte[][])trace[1]!).Chunk(2))
        {
            (byte[] field, byte[] value) = (pair[0], pair[1]);
            if (field.Length == sizeof(ulong))
            {
                var span = new StoredSpan(BitConverter.ToUInt64(field), value[sizeof(double)..]);
                spans.Add((BinaryPrimitives.ReadDoubleBigEndian(value), span));
            }
            else if (field.SequenceEqual("size"u8))
            {
                size = long.Parse(value, CultureInfo.InvariantCulture);
            }
            else
            {
                gaps |= TraceGaps.LostInput;
            }
        }

        var id = UInt128.Parse((string)trace[0]!, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return (new StoredTrace(id, [.. spans.OrderBy(each => each.Order).Select(each => each.Span)], gaps), size);
    }
}
