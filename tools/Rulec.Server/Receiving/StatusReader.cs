using Rulec.Collector;
using Rulec.Diagnostics;
using Rulec.Server.Setup;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Server.Receiving;

/// <summary>Finds the ports that a file's extensions and telemetry ask for, and warns of the rest of those.</summary>
internal sealed class StatusReader(ServerFile file, Gateway gateway)
{
    private const string MetricsName = "the page of metrics";
    private const int MetricsPort = 8888;

    private readonly SettingsReader _settings = file.Settings;

    public List<WebHost> Read(Address? admin)
    {
        List<WebHost> hosts = [.. _settings.Words(file.Service["extensions"]).Select(ReadExtension).OfType<WebHost>()];
        if (file.Service["telemetry"] is { } entry)
        {
            var telemetry = new Section(_settings, entry);
            telemetry.Ignore(
                "the server logs to the standard error, and has only its own metrics", "logs", "traces", "resource");
            hosts.AddRange(ReadMetrics(telemetry.Child("metrics")).Select(address => Serve(MetricsName, address)));
            telemetry.Finish();
        }

        return admin is null ? hosts : [.. hosts, Serve("--admin", admin)];
    }

    private StatusPages Serve(string name, Address address) => new(new Listener(name, address), gateway);

    private StatusPages? ReadExtension(Excerpt name)
    {
        if (ProcessorReader.TypeOf(name.Text) == "health_check")
        {
            YamlEntry? entry = file.Find("extensions", name.Text);
            var section = new Section(_settings, entry?.Key ?? (YamlNode)file.Service, entry?.Value);
            var listener = Listener.Read($"the extension '{name.Text}'", section, usualPort: 13133, file, gateway.Log);
            var pages = new StatusPages(listener, gateway, section.Text("path", absent: "/"));
            section.Ignore("the page says only whether the server runs", "check_collector_pipeline", "response_body");
            section.Ignore("no headers are added", "response_headers", "cors");
            section.Finish();
            return pages;
        }

        if (!BearerToken.Is(name.Text))
        {
            _settings.Diagnostics.Warning(
                DiagnosticCode.NotSupported,
                name.SpanOf(0, name.Text.Length),
                $"the extension '{name.Text}' is skipped");
        }

        return null;
    }

    private List<Address> ReadMetrics(Section? metrics)
    {
        if (metrics is null || metrics.Text("level").Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        List<Address> addresses = metrics["address"] is null ? [] : [metrics.Endpoint("address", MetricsPort)];
        foreach (YamlNode item in _settings.List(metrics["readers"]))
        {
            var reader = new Section(_settings, item, item);
            if (reader.Child("pull")?.Child("exporter")?.Child("prometheus") is { } prometheus)
            {
                string host =
                    prometheus.Text("host") is { Length: > 0 } given ? given.Trim('[', ']') : Address.Loopback;
                addresses.Add(new Address(host, prometheus.Number("port", ushort.MaxValue) ?? MetricsPort));
            }

            reader.Ignore("metrics are served, and not sent", "periodic");
            reader.Finish();
        }

        metrics.Ignore("all the metrics are served", "views");
        metrics.Finish();
        return addresses;
    }
}
