using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.DataPrepper;

/// <summary>
/// Expressions, format strings and processors of OpenSearch Data Prepper. docs/dataprepper.md describes them.
/// </summary>
internal sealed partial class DataPrepperLanguage : ILanguage
{
    public static readonly DataPrepperLanguage Instance = new();

    private static readonly Grammar<DataPrepperParser> Grammar =
        new(input => new Tokenizer(input), tokens => new DataPrepperParser(tokens)) { Advise = Advice.ForToken };

    public FunctionSet Functions { get; } = FunctionSet.Of(typeof(TextFunctions))
        .And(typeof(JoinFunction))
        .And(typeof(EventFunctions))
        .And(typeof(NetworkFunctions))
        .And(typeof(TimeFunctions));

    public InputKind Input => InputKind.Events;

    // A pointer and an operator, which mtail would read as the start of a pattern.
    [GeneratedRegex(@"\A(/[\w.@]+)+\s+([=!<>]|(and|or|in|not|typeof)\s)")]
    public partial Regex Hallmark { get; }

    public RuleProgram? Translate(Compilation compilation)
    {
        var whole = new Excerpt(compilation.Source.Whole);
        if (compilation.Options.IsFormatString)
        {
            return RuleProgram.Expression(new FormatString(whole, compilation).Translate());
        }

        if (PipelineFile.TryRead(YamlContent.TryReadMap(compilation)) is { } file)
        {
            return file.Choose(compilation) is { } pipeline ? TranslateProcessors(pipeline, compilation) : null;
        }

        return compilation.Diagnostics.HasErrors ? null : Translate(compilation, whole);
    }

    /// <summary>Translates an expression that stands in a larger file.</summary>
    public RuleProgram? Translate(Compilation compilation, Excerpt excerpt)
    {
        int earlierErrors = compilation.Diagnostics.ErrorCount;
        DataPrepperParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        return root is null || compilation.Diagnostics.ErrorCount > earlierErrors
            ? null
            : new Translator(compilation, excerpt, Functions).Translate(root);
    }

    /// <summary>The value of an expression inside a larger rule, which must recover from its failure.</summary>
    public Node TranslateValue(Compilation compilation, Excerpt excerpt) =>
        Translate(compilation, excerpt)?.Evaluator is Recover evaluator ? evaluator.Body : Constant.Null;

    private static RuleProgram TranslateProcessors(PipelineDefinition pipeline, Compilation compilation)
    {
        if (pipeline.Routes is { } routes)
        {
            const string Help = "compile them as a set";
            if (pipeline.Processors is null)
            {
                compilation.Diagnostics.Error(
                    DiagnosticCode.NotAllowedHere, routes.Key.Span, "routes are not one rule", Help);
            }
            else
            {
                compilation.Diagnostics.Warning(
                    DiagnosticCode.NotSupported, routes.Key.Span, "the rule runs the processors, not the routes", Help);
            }
        }

        return new ProcessorTranslator(compilation).Translate(pipeline);
    }
}
