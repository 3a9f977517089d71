using Microsoft.AspNetCore.Http;
using Rulec.Runtime.Otlp;
using Rulec.Server.Exporting;
using Rulec.Server.Protocol;

namespace Rulec.Server.Pipelines;

/// <summary>
/// One request's way through the pipelines. All the rules run first, and leave parcels here, which are then sent
/// together. So nothing of a malformed request is sent, and no rule's memory waits for a backend.
/// </summary>
/// <param name="service">The request's signal.</param>
/// <param name="encoding">Its encoding, which it keeps until it reaches an exporter.</param>
/// <param name="headers">Its headers, if routes may see them.</param>
internal sealed class Journey(OtlpService service, OtlpEncoding encoding, IHeaderDictionary? headers = null)
{
    private readonly List<(Exporter Exporter, Parcel Parcel)> _parcels = [];
    private Outcome _outcome = Outcome.Taken;

    public OtlpService Service => service;

    public OtlpEncoding Encoding => encoding;

    public IHeaderDictionary? Headers => headers;

    /// <summary>How many items the request came with, which is the most that any pipeline has met.</summary>
    public long Items { get; set; }

    /// <summary>Notes that one way did not take its data. As in the Collector, the other ways go on.</summary>
    public void Fail(Outcome failure) => _outcome = _outcome.And(failure);

    /// <summary>Keeps a copy of what a workspace holds now, for an exporter.</summary>
    public void Leave(Exporter exporter, Workspace workspace, long items)
    {
        ReadOnlySpan<byte> bytes = exporter.Encoding is { } wanted ? workspace.Request.Encode(wanted) : [];
        _parcels.Add((exporter, new Parcel(service, Payload.Copy(bytes), items)));
    }

    /// <summary>Sends the parcels, and gives one answer for all of them.</summary>
    public async Task<Outcome> DeliverAsync(CancellationToken cancellation)
    {
        Outcome[] answers =
            await Task.WhenAll(_parcels.Select(each => each.Exporter.SendAsync(each.Parcel, cancellation)));
        Outcome outcome = answers.Aggregate(_outcome, (all, answer) => all.And(answer));

        // Two exporters may have rejected the same items, and no sender can have lost more than it sent.
        return answers.Length > 1 && outcome.Rejected > Items ? outcome with { Rejected = Items } : outcome;
    }
}
