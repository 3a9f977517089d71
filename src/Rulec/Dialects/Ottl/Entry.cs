using Antlr4.Runtime;
using Rulec.Compiling;
using Rulec.Runtime.Errors;
using Rulec.Syntax;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>One statement or condition that parsed.</summary>
internal sealed record Entry(Excerpt Excerpt, EntryContext Tree)
{
    private static readonly Grammar<OttlParser> Grammar =
        new(input => new OttlLexer(input), tokens => new OttlParser(tokens)) { Advise = Advise };

    public SourceSpan Span => Excerpt.SpanOf(Tree);

    /// <summary>The call that the entry consists of before any <c>where</c>, if it is just one.</summary>
    public InvocationContext? Invocation => Tree.disjunction(0).Sum?.Primary as InvocationContext;

    public bool LooksLikeStatement => Tree.WHERE() is not null || Invocation?.name.Type == NAME;

    /// <summary>The entries that parse. What is wrong with the others is reported.</summary>
    public static List<Entry> ParseAll(IEnumerable<Excerpt> excerpts, Compilation compilation)
    {
        List<Entry> entries = [];
        foreach (Excerpt excerpt in excerpts)
        {
            int earlierErrors = compilation.Diagnostics.ErrorCount;
            if (Grammar.Parse(excerpt, parser => parser.entry(), compilation) is { } tree
                && compilation.Diagnostics.ErrorCount == earlierErrors)
            {
                entries.Add(new Entry(excerpt, tree));
            }
        }

        return entries;
    }

    private static string? Advise(IToken token, IList<IToken> tokens) => token.Text switch
    {
        "&&" or "AND" => "write 'and'",
        "||" or "OR" => "write 'or'",
        "!" or "NOT" => "write 'not'",
        "if" or "when" or "WHERE" => "write 'where'",
        "=" => "write '==' to compare",
        "%" => "there is no remainder operator: write a - a / b * b",
        ";" => "write one statement on each line, with nothing after it",
        ['#', ..] => "a comment needs a line of its own",
        _ => token.TokenIndex > 0 ? AdviseAfter(tokens[token.TokenIndex - 1], token) : null,
    };

    private static string? AdviseAfter(IToken previous, IToken token) => (previous.Text, token.Text) switch
    {
        (_, ['e' or 'E', ..]) when previous.Type == INTEGER =>
            $"a float needs a dot: write {previous.Text}.0{token.Text}",
        (",", ")" or "]") => "remove the comma; only a map may end with one",
        ("not", "not") => "write not (not ...)",
        ("NOT", _) => "write 'not'",
        _ when token.Type == COMPARISON => "a comparison is not a value; join comparisons with 'and' or 'or'",
        _ => null,
    };
}
