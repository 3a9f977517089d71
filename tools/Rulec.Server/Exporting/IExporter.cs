using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;

namespace Rulec.Server.Exporting;

/// <summary>A request on its way to one exporter.</summary>
/// <param name="Service">Its signal.</param>
/// <param name="Payload">Its bytes, in the exporter's encoding.</param>
/// <param name="Items">How many log records, spans or data points it has.</param>
internal sealed record Parcel(OtlpService Service, Payload Payload, long Items);

/// <summary>A next hop.</summary>
internal interface IExporter : IDisposable
{
    /// <summary>The encoding that it wants, or null if it does not look at the bytes.</summary>
    OtlpEncoding? Encoding { get; }

    /// <summary>Whether it has somewhere to send a signal.</summary>
    bool Takes(Signal signal) => true;

    /// <summary>Makes it ready, once the whole file is known to be right.</summary>
    /// <exception cref="Setup.StartException">It cannot be used.</exception>
    void Open()
    {
    }

    /// <summary>Tries once, and gives the next hop's answer.</summary>
    Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation);
}
