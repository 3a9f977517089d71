using System.Collections.Concurrent;
using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;

namespace Rulec.Server.Exporting;

/// <summary>A named exporter of the file, which counts and logs what its next hop answers.</summary>
internal sealed class Exporter(string name, IExporter hop, Metrics metrics, Log log) : IDisposable
{
    private const int MaxMessageLength = 500;

    private readonly ConcurrentDictionary<(string Signal, string Outcome), Counter> _counters = [];

    public OtlpEncoding? Encoding => hop.Encoding;

    public bool Takes(Signal signal) => hop.Takes(signal);

    /// <inheritdoc cref="IExporter.Open"/>
    public void Open() => hop.Open();

    /// <summary>Sends a parcel, and disposes of its bytes.</summary>
    public async Task<Outcome> SendAsync(Parcel parcel, CancellationToken cancellation)
    {
        Outcome outcome = await hop.ExportAsync(parcel, cancellation);
        long rejected = Math.Clamp(outcome.Rejected, 0, parcel.Items);
        Count(parcel, outcome.Label, parcel.Items - rejected);
        if (outcome.IsTaken)
        {
            // After a failure a connection may still be reading the bytes, so those are left to the collector.
            parcel.Payload.Dispose();
        }

        if (outcome is { IsTaken: true, Rejected: 0, Message: "" })
        {
            return outcome;
        }

        // The next hop's own words may quote the data or the credentials. They go only to the sender, and masked.
        string words = Prose.Shorten(log.Mask(outcome.Message), MaxMessageLength);
        if (!outcome.IsTaken)
        {
            log.WarnSeldom($"the exporter '{name}' failed:", outcome.Cause);
            string failure = $"the exporter '{name}' failed: {outcome.Cause}";
            return outcome with { Message = words.Length == 0 ? failure : $"{failure}: {words}" };
        }

        if (rejected > 0)
        {
            Count(parcel, "rejected", rejected);
            log.WarnSeldom($"the next hop of '{name}' rejected", Prose.Count(rejected, "item"));
        }

        return outcome with { Message = words };
    }

    public void Dispose() => hop.Dispose();

    private void Count(Parcel parcel, string outcome, long items) => _counters
        .GetOrAdd((parcel.Service.Name, outcome), key => metrics.Count(Family.Exported, name, key.Signal, key.Outcome))
        .Add(items);
}
