using System.Collections.Concurrent;
using System.Text.Json;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;

namespace Rulec.Server.Protocol;

/// <summary>
/// A loaded request and a context to run rules on. Disposing it gives both back for the next request.
/// </summary>
internal sealed class Workspace(OtlpRequest request, ConcurrentBag<Workspace> pool) : IDisposable
{
    public OtlpRequest Request => request;

    public Context Context { get; } = new();

    public IEnumerable<ScopeData> Scopes => request.Resources.SelectMany(resource => resource.Scopes);

    /// <summary>How many log records, spans or data points the request has now.</summary>
    public long CountItems()
    {
        long count = 0;
        foreach (ScopeData scope in Scopes)
        {
            count += scope.Logs.Count + scope.Spans.Count + scope.Metrics.Sum(metric => metric.DataPoints.Count);
        }

        return count;
    }

    public void Dispose() => pool.Add(this);
}

/// <summary>
/// Loads requests of one signal. No workspace is held across a wait, so there is about one for a thread.
/// </summary>
internal sealed class WorkspacePool(OtlpService service, IReadOnlyList<FieldPath> paths, RuleLimits limits)
{
    private readonly ConcurrentBag<Workspace> _idle = [];

    /// <exception cref="RefusalException">The bytes are not a request of this signal.</exception>
    public Workspace Load(ReadOnlySpan<byte> bytes, OtlpEncoding encoding)
    {
        Workspace workspace = _idle.TryTake(out Workspace? idle) ? idle : Create();
        string problem = $"the request does not hold {service.Name}";
        try
        {
            workspace.Request.Load(bytes, encoding, service.Signal);
            if (workspace.Request.Signal == service.Signal || workspace.Request.Signal == Signal.None)
            {
                return workspace;
            }
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidDataException)
        {
            problem = malformed.Message;
        }

        workspace.Dispose();
        throw new RefusalException(Outcome.Invalid(problem));
    }

    private Workspace Create()
    {
        var request = new OtlpRequest(limits);
        request.Decode(paths, []);
        return new Workspace(request, _idle);
    }
}
