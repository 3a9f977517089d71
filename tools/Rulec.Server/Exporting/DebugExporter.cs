using Rulec.Diagnostics;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Exporting;

/// <summary>The <c>debug</c> exporter. It writes to the log, since the standard output is for signals.</summary>
internal sealed class DebugExporter : IExporter
{
    private readonly string _name;
    private readonly Log _log;

    public DebugExporter(string name, Section section, Log log)
    {
        (_name, _log) = (name, log);
        string[] levels = ["basic", "normal", "detailed"];
        string? level = section.Parse(
            "verbosity", Prose.List(levels, "or"), text => Array.Find(levels, text.ToLowerInvariant().Equals));
        Encoding = level is null or "basic" ? null : OtlpEncoding.Json;
        section.Accept("use_internal_logger", "sending_queue");
        section.Ignore(
            "every request is written to the standard error",
            "sampling_initial",
            "sampling_thereafter",
            "output_paths");
    }

    public OtlpEncoding? Encoding { get; }

    public Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation)
    {
        string summary = $"{_name}: {parcel.Service.Name}: {Prose.Count(parcel.Items, "item")}";
        _log.Data(
            Encoding is null ? summary : $"{summary}\n{System.Text.Encoding.UTF8.GetString(parcel.Payload.Span)}");
        return Task.FromResult(Outcome.Taken);
    }

    public void Dispose()
    {
    }
}

/// <summary>The <c>nop</c> exporter, which takes everything and keeps nothing.</summary>
internal sealed class NopExporter : IExporter
{
    public OtlpEncoding? Encoding => null;

    public Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation) => Task.FromResult(Outcome.Taken);

    public void Dispose()
    {
    }
}
