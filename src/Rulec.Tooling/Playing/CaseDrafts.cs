using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Routes;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Json;
using Rulec.Runtime.Text;
using Rulec.Sets;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Input;
using Rulec.Tooling.Requests;
using Rulec.Tooling.Running;
using Rulec.Yaml;

namespace Rulec.Tooling.Playing;

/// <summary>Puts a sheet in the format of docs/cases.md, all but what the cases expect.</summary>
/// <param name="sheet">The rules and the input.</param>
/// <param name="name">What the ids start with.</param>
/// <param name="run">Gives what a draft's rule does, for the cases that go on from there.</param>
internal sealed class CaseDrafts(Sheet sheet, string name, Func<ValueMap, ValueMap> run)
{
    public IEnumerable<ValueMap> Of(AnalyzedFile? rules) => rules?.Dialect switch
    {
        null => [Draft(name, sheet.FindDialect(), sheet.Rules, Value.Null)],
        Dialect.Ottl => OfRequests(rules.Rule!),
        Dialect.BeTrace => [Draft(name, Dialect.BeTrace, sheet.Rules, Read(ReadTraces))],
        Dialect.Mtail => [Draft(name, Dialect.Mtail, sheet.Rules, Read(ReadLines))],
        _ => OfEvents(rules),
    };

    private static List<Value> ReadTraces(RunSession session) =>
    [
        .. WholeTraces.Read(session).Values.Select(trace => (Value)trace
            .Select(span => (Value)new ValueMap { ["name"] = span.Data.Name, ["attributes"] = span.Data.Attributes })
            .ToList()),
    ];

    private static List<Value> ReadLines(RunSession session)
    {
        List<Value> lines = [];
        foreach (LineReader reader in session.OpenInputs())
        {
            while (reader.TryReadText(out ReadOnlyMemory<char> line))
            {
                lines.Add(line.ToString());
            }
        }

        return lines;
    }

    private static List<Value> ReadEvents(RunSession session)
    {
        List<Value> events = [];
        session.ReadDocuments((json, _) =>
        {
            ValueMap fields = [];
            JsonValueReader.ParseObject(json, fields, maxDepth: session.Limits.UsableDepth);
            events.Add(fields);
        });
        return events;
    }

    private static List<Value> ReadRequests(RunSession session)
    {
        List<Value> requests = [];
        RequestReader.ReadAll(session, new Interest([], []), (read, _) => requests.Add(OtlpComparison.ToValue(read)));
        return requests;
    }

    private static string? TextAt(YamlNode? node, SourceSpan key) => node switch
    {
        YamlMap { Entries: [{ Value: YamlScalar text } only] } when only.Key.Span.Start == key.Start => text.Text,
        YamlMap map => map.Entries.Select(entry => TextAt(entry.Value, key)).FirstOrDefault(text => text is not null),
        YamlList list => list.Items.Select(item => TextAt(item, key)).FirstOrDefault(text => text is not null),
        _ => null,
    };

    /// <summary>A case holds one request.</summary>
    private IEnumerable<ValueMap> OfRequests(AnalyzedRule rule)
    {
        List<Value> requests = Read(ReadRequests) is [_, ..] found ? found : [new ValueMap()];
        if (requests.Count > Bounds.Cases)
        {
            throw new RefusalException($"Each request is a case, and at most {Bounds.Cases} can be saved at once.");
        }

        // A case has no file name to say that its source is YAML.
        bool needsMark = CollectorFile.Is(rule.Description.Source) && !CollectorFile.Is(Pipeline.Read(sheet.Rules, ""));
        return requests.Select((request, index) => Draft(
            requests.Count == 1 ? name : $"{name}-{index + 1}",
            Dialect.Ottl,
            needsMark ? $"---\n{sheet.Rules}" : sheet.Rules,
            request,
            isCondition: rule.Description.IsExpression));
    }

    /// <summary>A case does not see routes, so each is a case of its own, on what the processors leave.</summary>
    private IEnumerable<ValueMap> OfEvents(AnalyzedFile rules)
    {
        List<Value> events = rules.Rule?.Description switch
        {
            { NeedsInput: false } => [],
            { Reader.IsPlainJson: false } => Read(ReadLines),
            _ => Read(ReadEvents),
        };
        if (rules.Rule is not null)
        {
            ValueMap draft = Draft(name, rules.Dialect, sheet.Rules, events);
            events = rules.Routes is null ? [] : run(draft)["values"].AsList().FindAll(left => !left.IsNull);
            yield return draft;
        }

        foreach (SetEntry route in rules.Routes?.Entries ?? [])
        {
            YamlNode? file = YamlReader.Read(route.Span.Source!, sheet.Options.Limits, new DiagnosticBag());
            string expression = TextAt(file, route.Span)
                ?? throw new InvalidDataException($"the route '{route.Name}' is not written in the file itself");
            yield return Draft($"{name}-{route.Name}", Dialect.DataPrepper, expression, events, isWholeFile: false);
        }
    }

    private List<Value> Read(Func<RunSession, List<Value>> read)
    {
        var session = new RunSession([sheet.OpenInput()], Stream.Null, TextWriter.Null);
        List<Value> items = read(session);
        return session.HasFailed
            ? throw new RefusalException("Some of the input cannot be read. Mend it first.")
            : items;
    }

    private ValueMap Draft(
        string id, Dialect dialect, string source, Value input, bool isCondition = false, bool isWholeFile = true)
    {
        ValueMap options = [];
        foreach ((string key, Value value) in OptionsOf(dialect, isCondition, isWholeFile))
        {
            if (!value.IsNull)
            {
                options[key] = value;
            }
        }

        var draft = new ValueMap { ["id"] = id, ["dialect"] = Languages.NameOf(dialect), ["source"] = source };
        if (options.Count > 0)
        {
            draft["options"] = options;
        }

        if (!input.IsNull)
        {
            draft["input"] = input;
        }

        return draft;
    }

    private ValueMap OptionsOf(Dialect dialect, bool isCondition, bool isWholeFile)
    {
        (CompileOptions options, EventEnvelope envelope) = (sheet.Options, sheet.Envelope);
        return dialect switch
        {
            Dialect.Ottl => new ValueMap
            {
                ["kind"] = isCondition ? "condition" : null,
                ["context"] = options.OttlContext is { } level ? EnumNames.Of(level) : null,
                ["error_mode"] = options.ErrorMode == ErrorMode.Propagate ? null : EnumNames.Of(options.ErrorMode),
                ["ottl_version"] = options.OttlVersion == 1 ? "1" : null,
                ["pipeline"] = options.Pipeline,
            },
            Dialect.DataPrepper => new ValueMap
            {
                ["tags"] = envelope.Tags.Count > 0 ? envelope.Tags.Select(tag => (Value)tag).ToList() : null,
                ["metadata"] = envelope.Metadata.Count > 0 ? envelope.Metadata : null,
                ["event_type"] = envelope.EventType,
                ["pipeline"] = isWholeFile ? options.Pipeline : null,
            },
            Dialect.Mtail => new ValueMap
            {
                ["filename"] = sheet.InputName,
                ["timezone"] = options.TimeZone,
                ["year"] = options.Year ?? options.TimeProvider.GetUtcNow().Year,
            },
            _ => [],
        };
    }
}
