using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Receiving;

/// <summary>One protocol of an <c>otlp</c> receiver.</summary>
internal abstract class Receiver(string name, Listener listener, HttpProtocols protocols, Gateway gateway)
    : WebHost(listener, protocols)
{
    private readonly ConcurrentDictionary<(string Signal, string Outcome), Counter> _counters = [];

    protected string Name => name;

    protected Gateway Gateway => gateway;

    /// <summary>Has a request handled unless it is refused, which happens before any of its body is read.</summary>
    protected async Task AdmitAsync(HttpContext http, OtlpService service, Func<Task<Outcome>> handle)
    {
        Outcome? refusal = !Listener.Admits(http.Request.Headers)
            ? Outcome.OfHttp(StatusCodes.Status401Unauthorized, "the request has no valid token")
            : gateway.TryEnter() ? null : Outcome.Busy("too many requests are in flight");
        if (refusal is not null)
        {
            Note(service, refusal);
            await AnswerAsync(http, service, refusal);
            return;
        }

        try
        {
            Note(service, await handle());
        }
        finally
        {
            gateway.Leave();
        }
    }

    protected abstract Task AnswerAsync(HttpContext http, OtlpService service, Outcome outcome);

    private void Note(OtlpService service, Outcome outcome)
    {
        _counters.GetOrAdd((service.Name, outcome.Label), CreateCounter).Add();
        if (outcome.IsRetryable && service == OtlpService.Traces)
        {
            gateway.Judge?.NoteRefusal(outcome.RetryAfter);
        }
    }

    private Counter CreateCounter((string Signal, string Outcome) labels) =>
        gateway.Metrics.Count(Family.Requests, name, labels.Signal, labels.Outcome);
}
