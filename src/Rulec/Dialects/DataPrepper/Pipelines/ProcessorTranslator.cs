using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.FieldBinding;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Settings;
using Rulec.Syntax;
using Rulec.Yaml;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// Translates the processors of a pipeline to one mutator. A failure ends its processor for that event, and the next
/// one runs. This part has what they share, and <c>drop_events</c>.
/// </summary>
internal sealed partial class ProcessorTranslator(Compilation compilation)
{
    private const string FailureOption = "handle_failed_events";

    private readonly Exit _dropped = new("dropped");

    public RuleProgram Translate(PipelineDefinition pipeline)
    {
        if (compilation.Options.Binding is not ContextBinding)
        {
            compilation.Diagnostics.Error(
                DiagnosticCode.NotSupported, pipeline.Settings.Span, "a typed rule cannot be a pipeline");
        }

        new PipelineChecker(compilation).Check(pipeline);
        Node[] processors = [.. PluginSettings.ListOf(pipeline.Processors, compilation.Diagnostics).Select(Translate)];
        return RuleProgram.Statements(
            Step(nameof(ProcessorSteps.Begin)), new Leavable(_dropped, Block.Statements(processors)));
    }

    private static Call Step(string name, params Node[] operands) => Call.To(typeof(ProcessorSteps), name, operands);

    private static Recover Attempt(Node statement) => new(Block.Statements(statement), Constant.Nothing);

    private static Node Each<T>(IEnumerable<T> items, Func<T, Node> translate) =>
        Block.Statements([.. items.Select(translate)]);

    private static Node AddTags(PluginSettings settings, string option) => Each(
        settings.Texts(option),
        tag => Access.Write(new FieldPath("tags"), Step(nameof(ProcessorSteps.AddTag), Constant.Of(tag.Text))));

    private static (bool Drops, Severity? RecordAs) ReadFailureOption(PluginSettings settings) =>
        settings.Choice(FailureOption, "skip", "skip_silently", "drop", "drop_silently") switch
        {
            "drop" => (true, Severity.Error),
            "drop_silently" => (true, null),
            "skip_silently" => (false, null),
            _ => (false, Severity.Error),
        };

    private static Constant Skip(PluginSettings processor)
    {
        processor.Skip(processor.Span, "Rulec does not run this processor, so the results may differ");
        return Constant.Nothing;
    }

    private Node Translate(PluginSettings processor) => processor.Name switch
    {
        "drop_events" => DropEvents(processor),
        "add_entries" => Attempt(AddEntries(processor)),
        "delete_entries" => Attempt(DeleteEntries(processor)),
        "copy_values" => Attempt(MoveValues(processor, "copy_when", deletes: false)),
        "rename_keys" => Attempt(MoveValues(processor, "rename_when", deletes: true)),
        "parse_json" => ParseJson(processor),
        "grok" => MatchGrok(processor),
        "date" => Attempt(ConvertDate(processor)),
        _ => Skip(processor),
    };

    private Node DropEvents(PluginSettings settings)
    {
        if (!settings.HasOnly("drop_when", FailureOption) || settings.Required("drop_when") is not { } condition)
        {
            return Constant.Nothing;
        }

        (bool drops, Severity? recordAs) = ReadFailureOption(settings);
        var test = new Recover(Condition(condition), Constant.Of(drops)) { RecordAs = recordAs };
        return Conditional.If(test, Block.Statements(Step(nameof(ProcessorSteps.Drop)), new Leave(_dropped)));
    }

    private Node Hoist(Call call, SourceSpan span) =>
        Preparation.Hoist(call, span, compilation.Diagnostics, compilation.Options.Limits);

    private Node When(PluginSettings settings, string option, Node statement) =>
        settings.Text(option) is { } condition ? Conditional.If(Condition(condition), statement) : statement;

    /// <summary>An expression that fails counts as false. One that gives no Boolean fails its processor.</summary>
    private Node Condition(YamlScalar text)
    {
        Node value = DataPrepperLanguage.Instance.TranslateValue(compilation, YamlContent.ExcerptOf(text));
        return value.Unboxed.Type == typeof(bool)
            ? new Recover(value.Unboxed, Constant.False)
            : Variable.Let(
                "condition",
                new Recover(value, Constant.False.AsValue()),
                held => Step(nameof(ProcessorSteps.AsCondition), held).At(text.Span));
    }
}
