using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Rulec.Diagnostics;
using Rulec.Settings;

namespace Rulec.Syntax;

/// <summary>Runs a generated lexer and parser, and turns what they complain of into diagnostics.</summary>
internal sealed class Grammar<TParser>(Func<ICharStream, Lexer> createLexer, Func<ITokenStream, TParser> createParser)
    where TParser : Parser
{
    /// <summary>
    /// A dialect's advice for a token that does not fit, given all the tokens; null where it has none.
    /// </summary>
    public Func<IToken, IList<IToken>, string?>? Advise { get; init; }

    /// <summary>
    /// Parses from a start rule. After a syntax error the tree has holes, and after too deep a nesting there is none.
    /// </summary>
    public TTree? Parse<TTree>(Excerpt excerpt, Func<TParser, TTree> startRule, Compilation compilation)
        where TTree : ParserRuleContext
    {
        Outline? outline = compilation.Options.Outline;
        outline?.Rules.Add(new OutlinedRule(excerpt.Text, excerpt.SpanOf));
        if (outline?.Memory?.Find(this, excerpt.Text) is TTree known)
        {
            return known;
        }

        int earlierErrors = compilation.Diagnostics.ErrorCount;
        TTree? tree = ParseAfresh(excerpt, startRule, compilation);
        if (tree is not null && compilation.Diagnostics.ErrorCount == earlierErrors)
        {
            outline?.Memory?.Keep(this, excerpt.Text, tree);
        }

        return tree;
    }

    private TTree? ParseAfresh<TTree>(Excerpt excerpt, Func<TParser, TTree> startRule, Compilation compilation)
        where TTree : ParserRuleContext
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        RuleLimits limits = compilation.Options.Limits;
        var reporter = new SyntaxErrorReporter(excerpt, diagnostics, Advise);
        Lexer lexer = createLexer(new WellFormedInput(excerpt.Text));
        lexer.RemoveErrorListeners();
        lexer.AddErrorListener(reporter);
        var tokens = new CommonTokenStream(lexer);
        try
        {
            // SLL prediction is much the faster, and is right whenever it succeeds.
            TParser quick = CreateParser(tokens, PredictionMode.SLL, limits);
            TTree tree = startRule(quick);
            if (quick.NumberOfSyntaxErrors == 0)
            {
                return tree;
            }

            tokens.Fill();
            tokens.Seek(0);
            TParser thorough = CreateParser(tokens, PredictionMode.LL, limits);
            thorough.AddErrorListener(reporter);
            return startRule(thorough);
        }
        catch (NestingGuard.TooDeepException exception)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, excerpt.SpanOf(exception.Token), Messages.NestedTooDeeply);
            return null;
        }
    }

    private TParser CreateParser(ITokenStream tokens, PredictionMode mode, RuleLimits limits)
    {
        TParser parser = createParser(tokens);
        parser.RemoveErrorListeners();
        parser.AddParseListener(new NestingGuard(parser, limits.Nesting));
        parser.Interpreter.PredictionMode = mode;
        return parser;
    }
}
