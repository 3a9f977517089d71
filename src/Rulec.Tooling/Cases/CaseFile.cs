using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Cases;

/// <summary>Reads cases, and the input files that they name.</summary>
internal static class CaseFile
{
    private static readonly EnumerationOptions Search =
        new() { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive };

    /// <summary>The case files in and below a folder, in order. Any other path stands for itself.</summary>
    public static IEnumerable<string> Find(string path) => Directory.Exists(path)
        ? Directory.EnumerateFiles(path, "*.jsonl", Search).Order(StringComparer.Ordinal)
        : [path];

    /// <summary>The cases of a file. What is not a JSON object goes to the reader's observer.</summary>
    public static List<RuleCase> Read(LineReader reader)
    {
        List<RuleCase> cases = [];
        JsonDocuments.Read(reader, (json, at) =>
        {
            ValueMap fields = [];
            JsonValueReader.ParseObject(json, fields, maxDepth: reader.Source.Limits.UsableDepth);
            cases.Add(new RuleCase(fields, at)
            {
                Warn = reader.Observer.OddInput,
                Encoding = reader.Source.Encoding,
                Limits = reader.Source.Limits,
            });
        });
        return cases;
    }

    /// <summary>
    /// Opens a file of which nothing may be skipped: any problem throws <see cref="InvalidDataException"/>.
    /// </summary>
    public static LineReader OpenStrictly(InputSource file, Action<InputPosition, string>? warn = null) =>
        LineReader.TryOpen(file, new StrictObserver(warn))!;

    public static List<Value> ReadValues(InputSource file, Action<InputPosition, string> warn)
    {
        List<Value> values = [];
        using LineReader reader = OpenStrictly(file, warn);
        JsonDocuments.Read(reader, (json, _) => values.Add(JsonValueReader.Parse(json, file.Limits.UsableDepth)));
        return values;
    }

    private sealed class StrictObserver(Action<InputPosition, string>? warn) : IInputObserver
    {
        public void BadInput(InputPosition at, string problem) => throw new InvalidDataException($"{at}: {problem}");

        public void OddInput(InputPosition at, string note) => warn?.Invoke(at, note);

        public void Reading(InputPosition at, double? fractionDone)
        {
        }
    }
}
