using System.Diagnostics;

namespace Rulec.Server.Cluster;

/// <summary>Judges one batch of a shard's due traces, and says whether there may be more.</summary>
internal delegate Task<bool> ShardWork(int shard);

/// <summary>
/// The home of a shard's traces. Orleans keeps it on one living node, and gives it one call at a time.
/// </summary>
[Alias("rulec.shard")]
internal interface IShardGrain : IGrainWithIntegerKey
{
    [Alias("judge")]
    Task JudgeDueAsync();
}

[GrainType("rulec.shard")]
internal sealed class ShardGrain(ShardWork work) : Grain, IShardGrain
{
    private static readonly TimeSpan LongestTurn = TimeSpan.FromSeconds(2);

    // A home has no state, so to move it costs nothing, and gives a node that has joined its share.
    private static readonly TimeSpan Tenure = TimeSpan.FromSeconds(30);

    private readonly Stopwatch _age = Stopwatch.StartNew();

    public async Task JudgeDueAsync()
    {
        TimeSpan end = _age.Elapsed + LongestTurn;
        for (bool hasMore = true; hasMore && _age.Elapsed < end;)
        {
            hasMore = await work((int)this.GetPrimaryKeyLong());
        }

        if (_age.Elapsed > Tenure)
        {
            DeactivateOnIdle();
        }
    }
}
