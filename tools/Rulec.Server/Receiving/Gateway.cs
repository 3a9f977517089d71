using Microsoft.AspNetCore.Http;
using Rulec.Runtime.Otlp;
using Rulec.Server.Judging;
using Rulec.Server.Pipelines;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;

namespace Rulec.Server.Receiving;

/// <summary>What all the receivers share: the limit of requests in flight, the judge, and the pipelines.</summary>
internal sealed class Gateway
{
    private readonly int _maxRequests;
    private readonly Func<PipelineSet> _pipelines;
    private int _inFlight;

    public Gateway(int maxRequests, Func<PipelineSet> pipelines, Judge? judge, Metrics metrics, Log log)
    {
        (_maxRequests, _pipelines, Judge, Metrics, Log) = (maxRequests, pipelines, judge, metrics, log);
        metrics.Observe(Family.InFlight, () => Volatile.Read(ref _inFlight));
    }

    public Judge? Judge { get; }

    public Metrics Metrics { get; }

    public Log Log { get; }

    public bool IsDraining { get; set; }

    /// <summary>Takes a place for a request, if there is one. <see cref="Leave"/> gives it back.</summary>
    public bool TryEnter()
    {
        if (Interlocked.Increment(ref _inFlight) <= _maxRequests)
        {
            return true;
        }

        Leave();
        Log.WarnSeldom("requests are refused:", $"{_maxRequests} are in flight, which is --max-requests");
        return false;
    }

    public void Leave() => Interlocked.Decrement(ref _inFlight);

    /// <summary>Takes a request all the way, and disposes of its bytes as soon as the rules have run.</summary>
    public async Task<Outcome> ReceiveAsync(string receiver, Journey journey, Payload body, CancellationToken aborted)
    {
        try
        {
            using (body)
            {
                await RunRulesAsync(receiver, journey, body);
            }

            return await journey.DeliverAsync(aborted);
        }
        catch (RefusalException refusal)
        {
            return refusal.Outcome;
        }
        catch (Exception fault)
        {
            Log.WarnSeldom($"a request failed with {fault.GetType().Name}", $"in {fault.TargetSite?.Name}");
            return Outcome.OfHttp(StatusCodes.Status500InternalServerError, "the server failed on the request");
        }
    }

    private async Task RunRulesAsync(string receiver, Journey journey, Payload body)
    {
        FanOut entrance = _pipelines().Find(receiver, journey.Service.Signal)
            ?? throw new RefusalException(Outcome.NotServed($"'{receiver}' has no pipeline of {journey.Service.Name}"));
        Judge? judge = journey.Service.Signal == Signal.Traces ? Judge : null;

        // The judge goes first: it knows a span that is sent again, and a backend may not.
        if (judge is not null)
        {
            await judge.AddAsync(body, journey.Encoding);
        }

        if (entrance.Delivers || judge is null)
        {
            entrance.Consume(body.Span, journey);
        }
    }
}
