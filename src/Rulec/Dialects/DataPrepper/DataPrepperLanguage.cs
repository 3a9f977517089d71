using System.Text.RegularExpressions;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Expressions of OpenSearch Data Prepper. docs/dataprepper.md describes them.</summary>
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

    public RuleProgram? Translate(Compilation compilation) =>
        Translate(compilation, new Excerpt(compilation.Source.Whole));

    /// <summary>Translates an expression that stands in a larger file.</summary>
    public RuleProgram? Translate(Compilation compilation, Excerpt excerpt)
    {
        DataPrepperParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        return root is null || compilation.Diagnostics.HasErrors
            ? null
            : new Translator(compilation, excerpt, Functions).Translate(root);
    }
}
