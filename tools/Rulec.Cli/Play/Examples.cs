using Rulec.Tooling.Playing;

namespace Rulec.Cli.Play;

internal static class Examples
{
    public static readonly string Folder = Path.Join(PageFiles.Folder, "examples");

    public static Start[] Read(RuleLimits limits)
    {
        return
        [
            Read("OTTL", StartKind.Dialect, Dialect.Ottl, "redact.ottl", "logs.json"),
            Read("TQL", StartKind.Dialect, Dialect.Tql, "normalize.tql", "requests.jsonl"),
            Read("Data Prepper", StartKind.Dialect, Dialect.DataPrepper, "alerts.dataprepper", "events.jsonl"),
            Read("mtail", StartKind.Dialect, Dialect.Mtail, "access.mtail", "access.log"),
            Read("BeTrace", StartKind.Dialect, Dialect.BeTrace, "unchecked-payment.betrace", "traces.json"),
            Read("Collector", StartKind.Yaml, Dialect.Ottl, "collector.yaml", "logs.json"),
            Read("Pipeline", StartKind.Yaml, Dialect.DataPrepper, "pipeline.yaml", "events.jsonl"),
            Read("Library", StartKind.Yaml, Dialect.BeTrace, "library.yaml", "traces.json"),
        ];

        Start Read(string title, StartKind kind, Dialect dialect, string rules, string input) => new(
            title,
            kind,
            dialect,
            new Sheet(rules, TextOf(rules), input, TextOf(input)) { Options = new CompileOptions { Limits = limits } });
    }

    private static string TextOf(string name) => File.ReadAllText(Path.Join(Folder, name)).ReplaceLineEndings("\n");
}
