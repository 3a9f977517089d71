using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>One statement or condition that parsed.</summary>
internal sealed record Entry(Excerpt Excerpt, EntryContext Tree)
{
    private static readonly Grammar<OttlParser> Grammar =
        new(input => new OttlLexer(input), tokens => new OttlParser(tokens)) { Advise = Advice.ForToken };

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
}
