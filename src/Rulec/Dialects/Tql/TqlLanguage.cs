using Rulec.Model;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.Tql;

/// <summary>The Tenzir Query Language. docs/tql.md describes it.</summary>
internal sealed class TqlLanguage : ILanguage
{
    public static readonly TqlLanguage Instance = new();

    private static readonly Grammar<TqlParser> Grammar =
        new(input => new Tokenizer(input), tokens => new TqlParser(tokens)) { Advise = Advice.ForToken };

    public FunctionSet Functions => TqlFunctions.All;

    public InputKind Input => InputKind.Events;

    public RuleProgram? Translate(Compilation compilation)
    {
        var excerpt = new Excerpt(compilation.Source.Whole);
        TqlParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        return root is null || compilation.Diagnostics.HasErrors
            ? null
            : new PipelineTranslator(compilation, excerpt, Functions).Translate(root);
    }
}
