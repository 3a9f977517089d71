using Antlr4.Runtime;
using Rulec.Compiling;
using Rulec.Model;
using Rulec.Running;
using Rulec.Runtime.Functions.Tql;
using Rulec.Syntax;

namespace Rulec.Dialects.Tql;

/// <summary>The Tenzir Query Language. docs/tql.md describes it.</summary>
internal sealed class TqlLanguage : ILanguage
{
    public static readonly TqlLanguage Instance = new();

    private static readonly Grammar<TqlParser> Grammar =
        new(input => new Tokenizer(input), tokens => new TqlParser(tokens)) { Advise = Advise };

    public FunctionSet Functions { get; } = FunctionSet.Of(typeof(TqlCoreFunctions))
        .And(typeof(AggregateFunctions))
        .And(typeof(BitFunctions))
        .And(typeof(CaseFunctions))
        .And(typeof(CharacterFunctions))
        .And(typeof(ContainerFunctions))
        .And(typeof(DeepSearchFunctions))
        .And(typeof(ConversionFunctions))
        .And(typeof(DurationFunctions))
        .And(typeof(FrequencyFunctions))
        .And(typeof(ListFunctions))
        .And(typeof(MathFunctions))
        .And(typeof(NetworkFunctions))
        .And(typeof(RecordFunctions))
        .And(typeof(RegexFunctions))
        .And(typeof(RoundingFunctions))
        .And(typeof(SearchFunctions))
        .And(typeof(StatisticFunctions))
        .And(typeof(StringFunctions))
        .And(typeof(TimeFunctions))
        .And(typeof(TypeFunctions))
        .And(typeof(TqlTextParsers))
        .And(typeof(TqlDocumentParsers))
        .And(typeof(TqlGrokParser))
        .And(typeof(TqlXmlParser))
        .And(typeof(TqlLogParsers))
        .And(typeof(TqlJsonPrinter))
        .And(typeof(TqlYamlPrinter))
        .And(typeof(TqlFlatPrinters))
        .And(typeof(TqlEncodingFunctions))
        .And(typeof(TqlHashFunctions))
        .And(typeof(TqlCommunityId))
        .And(typeof(ITqlIntrinsics));

    public IDriver Driver { get; } = new TqlDriver();

    public RuleProgram? Translate(Compilation compilation)
    {
        var excerpt = new Excerpt(compilation.Source.Whole);
        TqlParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        return root is null || compilation.Diagnostics.HasErrors
            ? null
            : new PipelineTranslator(compilation, excerpt, Functions).Translate(root);
    }

    private static string? Advise(IToken token, IList<IToken> tokens) => token.Text switch
    {
        "&&" => "write 'and'",
        "||" => "write 'or'",
        "!" => "write 'not'",
        "=~" => "call match_regex",
        "%" => "TQL has no remainder operator",
        "and" or "or" when token.TokenIndex > 0 && tokens[token.TokenIndex - 1].Type == TqlParser.END_OF_LINE =>
            @"to continue a statement, end the line before with \",
        _ => null,
    };
}
