using Rulec.Collector;
using Rulec.Runtime.Otlp;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;
using Rulec.Yaml;

namespace Rulec.Server.Exporting;

/// <summary>Makes the exporters that a file uses. What is wrong with them goes to the file's diagnostics.</summary>
internal static class ExporterReader
{
    public static Dictionary<string, Exporter> Read(ServerFile file, string? signalsTo, Metrics metrics, Log log) =>
        file
        .Defined("exporters")
        .Where(entry => entry.Name == signalsTo || file.Pipelines.Any(each => each.Exporters.Contains(entry.Name)))
        .ToDictionary(entry => entry.Name, entry => new Exporter(entry.Name, Read(entry, file, log), metrics, log));

    public static OtlpEncoding? ReadEncoding(Section section, string key) => section.Parse<OtlpEncoding?>(
        key,
        "proto or json",
        text => text switch
        {
            "proto" => OtlpEncoding.Protobuf,
            "json" => OtlpEncoding.Json,
            _ => null,
        });

    private static IExporter Read(YamlEntry entry, ServerFile file, Log log)
    {
        var section = new Section(file.Settings, entry);
        IExporter exporter = ProcessorReader.TypeOf(entry.Name) switch
        {
            "otlp" or "otlp_grpc" => new GrpcExporter(section, file, log),
            "otlphttp" or "otlp_http" => new HttpExporter(section, file, log),
            "file" => new FileExporter(section),
            "debug" => new DebugExporter(entry.Name, section, log),
            "nop" => new NopExporter(),
            _ => throw new StartException($"rulec-server cannot run the exporter '{entry.Name}'"),
        };
        section.Finish();
        return exporter;
    }
}
