using Rulec.Binding;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

// The processors that make fields of a text: parse_json and grok.
internal sealed partial class ProcessorTranslator
{
    private static Node TextOf(EventField source) =>
        Step(nameof(ProcessorSteps.SourceText), source.Value).At(source.Span);

    private static Prepared ArrayOf(IEnumerable<string> texts) =>
        Prepared.Once(NewArray.Of<string>(texts.Select(Constant.Of)));

    private static Node StoreParsed(PluginSettings settings, EventField source, Node parsed)
    {
        bool overwrites = settings.Flag("overwrite_if_destination_exists", byDefault: true);
        Node delete = settings.Flag("delete_source") ? source.Delete() : Constant.Nothing;
        if (settings.Text("destination") is { } destination)
        {
            return Block.Statements(EventField.Of(destination).Put(parsed, overwrites), delete);
        }

        Node putAll = Step(nameof(ProcessorSteps.PutAll), parsed, Constant.Of(overwrites)).At(settings.Span);
        return Block.Statements(delete, EventField.Anywhere(putAll));
    }

    private Node ParseJson(PluginSettings settings)
    {
        string[] options =
        [
            "source", "destination", "overwrite_if_destination_exists", "delete_source", "tags_on_failure",
            "parse_when", FailureOption,
        ];
        if (!settings.HasOnly(options))
        {
            return Constant.Nothing;
        }

        (bool drops, Severity? recordAs) = ReadFailureOption(settings);
        if (drops)
        {
            settings.Error("can only skip the events that it fails on");
        }

        YamlScalar? name = settings.Text("source");
        var source = EventField.Of(name?.Text ?? "message", name?.Span ?? settings.Span);
        var text = new Variable("text", typeof(string));
        var parsed = new Variable("parsed", typeof(ValueMap));
        Node parse = parsed.Store(Step(nameof(ProcessorSteps.ParseObject), text.Load()).At(source.Span));
        var isParsed = new Recover(new Block([parse, Constant.True]), Constant.False) { RecordAs = recordAs };
        Node body = Block.Statements(
            text.Store(TextOf(source)),
            Conditional.If(
                isParsed, StoreParsed(settings, source, parsed.Load()), AddTags(settings, "tags_on_failure")));
        Node ifPresent = Conditional.If(Step(nameof(ProcessorSteps.IsPresent), source.Value), body);
        Recover attempt = Attempt(When(settings, "parse_when", ifPresent)) with { RecordAs = recordAs };
        return attempt;
    }

    private Node MatchGrok(PluginSettings settings)
    {
        // The options of timeouts change nothing, since Rulec has a limit of its own.
        string[] options =
        [
            "match", "target_key", "break_on_match", "keep_empty_captures", "named_captures_only", "keys_to_overwrite",
            "pattern_definitions", "tags_on_match_failure", "grok_when", "timeout_millis", "tags_on_timeout",
        ];
        var captures = new Variable("captures", typeof(GrokCaptures));
        if (!settings.HasOnly(options) || TranslateMatches(settings, captures.Load()) is not { } matches)
        {
            return Constant.Nothing;
        }

        Node start = Call.To(
            typeof(GrokCaptures),
            nameof(GrokCaptures.Start),
            ArrayOf(settings.Texts("keys_to_overwrite").Select(key => key.Text)),
            Constant.Of(settings.Flag("keep_empty_captures")));
        Node isEmpty = Ask(nameof(GrokCaptures.IsEmpty));
        bool breaks = settings.Flag("break_on_match", byDefault: true);
        Node tag = AddTags(settings, "tags_on_match_failure");
        Node body = Block.Statements(
            captures.Store(start),
            Each(matches, match => breaks ? Conditional.If(isEmpty, match) : match),
            settings.Text("target_key") is { } target
                ? EventField.Of(target).Put(Ask(nameof(GrokCaptures.Values)))
                : EventField.Anywhere(Ask(nameof(GrokCaptures.MergeInto), EventField.Event).At(settings.Span)),
            Conditional.If(isEmpty, tag));
        return new Recover(When(settings, "grok_when", body), tag);

        Node Ask(string member, params Node[] operands) =>
            Call.To(typeof(GrokCaptures), member, [captures.Load(), .. operands]);
    }

    /// <summary>A statement for each pattern, or null after saying why one cannot run.</summary>
    private List<Node>? TranslateMatches(PluginSettings settings, Node captures)
    {
        PluginSettings defined = settings.Section("pattern_definitions");
        string[] definitions =
            [.. defined.Map.Entries.SelectMany(entry => new[] { entry.Name, defined.Text(entry.Name)?.Text ?? "" })];
        Node namedOnly = Constant.Of(settings.Flag("named_captures_only", byDefault: true));
        PluginSettings match = settings.Section("match");
        List<Node> matches = [];
        foreach (YamlEntry source in match.Map.Entries)
        {
            foreach (YamlScalar pattern in match.Texts(source.Name))
            {
                if (GrokPatterns.FindObstacle(pattern.Text, definitions) is { } obstacle)
                {
                    settings.Skip(pattern.Span, obstacle, "'pattern_definitions' can add to Rulec's patterns");
                    return null;
                }

                Node[] operands = [Constant.Of(pattern.Text), ArrayOf(definitions), namedOnly];
                Call prepare = Call.To(typeof(GrokPatterns), nameof(GrokPatterns.Prepare), operands);
                Node grok = PatternBinder.Expose(Hoist(prepare, pattern.Span));
                Node text = TextOf(EventField.Of(source.Key));
                matches.Add(
                    Call.To(typeof(GrokCaptures), nameof(GrokCaptures.Capture), captures, grok, text).At(pattern.Span));
            }
        }

        return matches;
    }
}
