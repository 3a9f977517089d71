using System.Globalization;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;
using StackExchange.Redis;

namespace Rulec.Server.Cluster;

/// <summary>
/// Runs the scripts. Each call also tells Redis what this node knows and the others need: that it could not reach
/// Redis, that it has refused spans, and how many calls Redis has had. Prelude.lua takes those arguments.
/// </summary>
internal sealed class RedisSession(IConnectionMultiplexer redis, TimeSpan wait, Log log) : IAsyncDisposable
{
    private const int ReconnectMilliseconds = 500;

    private readonly Lock _gate = new();
    private long _seenCalls;
    private long _heldUntil;
    private long? _failedAt;

    public bool IsReady => redis.IsConnected && _failedAt is null;

    /// <summary>The options for <c>redis://USER:PASSWORD@HOST:PORT/DATABASE</c>, or <c>rediss://</c> for TLS.</summary>
    public static ConfigurationOptions OptionsOf(NodeOptions cluster)
    {
        const int UsualPort = 6379;
        Uri url = cluster.Redis;
        return new ConfigurationOptions
        {
            EndPoints = { { url.IdnHost, url.Port < 0 ? UsualPort : url.Port } },
            User = cluster.User,
            Password = cluster.Password,
            Ssl = url.Scheme == "rediss",
            DefaultDatabase = url.AbsolutePath.Trim('/') is { Length: > 0 } number
                ? int.Parse(number, CultureInfo.InvariantCulture)
                : null,
            AbortOnConnectFail = false,
            BacklogPolicy = BacklogPolicy.FailFast,
            ReconnectRetryPolicy = new LinearRetry(ReconnectMilliseconds),
            ConnectRetry = 1,
        };
    }

    public static string Load(string script) => Read("Prelude.lua") + Read(script);

    /// <inheritdoc cref="Judging.ITraceStore.Hold"/>
    public void Hold(TimeSpan time)
    {
        lock (_gate)
        {
            _heldUntil = Math.Max(_heldUntil, Environment.TickCount64 + (long)time.TotalMilliseconds);
        }
    }

    /// <summary>Runs a script, and gives its results.</summary>
    /// <exception cref="RefusalException">Redis did not answer. The script may or may not have run.</exception>
    public async Task<RedisResult[]> RunAsync(string script, params IEnumerable<RedisValue> arguments)
    {
        long now = Environment.TickCount64;
        (long seenCalls, long heldUntil, long? failedAt) = Snapshot();
        long outage = failedAt is null ? 0 : Math.Max(1, now - failedAt.Value);
        RedisValue[] all =
            [(long)wait.TotalMilliseconds, seenCalls, outage, Math.Max(0, heldUntil - now), .. arguments];
        try
        {
            var results = (RedisResult[])(await redis.GetDatabase().ScriptEvaluateAsync(script, keys: null, all))!;
            NoteSuccess((long)results[0], failedAt);
            return results[1..];
        }
        catch (Exception problem) when (problem is RedisException or TimeoutException)
        {
            NoteFailure(problem, now);
            throw new RefusalException(Outcome.Busy("the spans cannot be stored now"));
        }
    }

    // To dispose of the client would wait for a Redis that hangs, and then throw.
    public async ValueTask DisposeAsync() => await redis.CloseAsync(allowCommandsToComplete: false);

    private static string Read(string script)
    {
        using var reader = new StreamReader(typeof(RedisSession).Assembly.GetManifestResourceStream(script)!);
        return reader.ReadToEnd();
    }

    private (long, long, long?) Snapshot()
    {
        lock (_gate)
        {
            return (_seenCalls, _heldUntil, _failedAt);
        }
    }

    private void NoteSuccess(long calls, long? reportedFailure)
    {
        lock (_gate)
        {
            _seenCalls = Math.Max(_seenCalls, calls);
            if (_failedAt is not null && _failedAt == reportedFailure)
            {
                _failedAt = null;
                log.Info("Redis answers again");
            }
        }
    }

    private void NoteFailure(Exception problem, long time)
    {
        lock (_gate)
        {
            _failedAt ??= time;
        }

        // The client's own messages list its settings.
        string cause = problem switch
        {
            RedisServerException => problem.Message,
            RedisConnectionException broken => broken.FailureType.ToString(),
            _ => "no answer came in time",
        };
        log.WarnSeldom("Redis cannot be used, so spans are refused:", cause);
    }
}
