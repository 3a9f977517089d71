using System.Text.RegularExpressions;
using Antlr4.Runtime;
using Rulec.Dialects.BeTrace;
using Rulec.Syntax;
using static Rulec.Syntax.BeTraceLexer;

namespace Rulec.Tooling.Editing.Assistants;

/// <summary>BeTrace has no functions to call, only a few forms that its readers know by name.</summary>
internal sealed partial class BeTraceAssistant() : Assistant(Dialect.BeTrace)
{
    private const string Counts = "Counts the spans of the trace that have this name.";

    private static readonly FormParameter SpanName = new("name", "span_name");

    private static readonly CallForm Has =
        new(TraceFormReader.HasFunction, [SpanName], "Holds if some span of the trace has exactly this name.")
        {
            Result = "bool",
        };

    private static readonly CallForm TraceCount = new(TraceFormReader.Count, [SpanName], Counts) { Result = "int" };
    private static readonly CallForm ClauseCount = new(InvariantReader.Count, [SpanName], Counts) { Result = "int" };

    private static readonly CallForm Where = new(
        InvariantReader.Where.TrimStart('.'),
        [new FormParameter("test", "test")],
        "Holds if a single span has this name, and its attributes pass every test.")
    {
        Result = "bool",
    };

    private static readonly Dictionary<int, string> Clauses = new()
    {
        [WHEN] = "Chooses the traces that the other clauses judge.",
        [ALWAYS] = "Signals a chosen trace in which this does not hold.",
        [NEVER] = "Signals a chosen trace in which this holds.",
    };

    /// <summary>The start of a filter after a call or a quoted name, which is no token until it is whole.</summary>
    [GeneratedRegex(@"[)""]\s*\.(\w*)\z", RegexOptions.RightToLeft)]
    private static partial Regex StartOfFilter { get; }

    public override Choices? Complete(Cursor cursor)
    {
        if (StartOfFilter.Match(cursor.TextBefore) is { Success: true } filter && cursor.Typed?.Type != STRING)
        {
            return new Choices(filter.Groups[1].Value, [Where.ToCompletion()]);
        }

        if (cursor.Typed is not { Type: NAME } word)
        {
            return null;
        }

        string typed = cursor.TextFrom(word);
        CallForm? call = OpenCall.Around(cursor)?.Forms[0];
        bool isInClause = cursor.Earlier.Any(token => token.Type == OPEN_CLAUSE);
        IEnumerable<Completion> keywords =
            Advice.Keywords.Select(keyword => new Completion(keyword, CompletionKind.Keyword));
        IEnumerable<Completion> items = call switch
        {
            null when isInClause =>
                [ClauseCount.ToCompletion(), .. NamesIn(cursor, word, inFilters: false), .. keywords],
            null => [Has.ToCompletion(), TraceCount.ToCompletion(), .. keywords],
            _ when call == Where => [.. NamesIn(cursor, word, inFilters: true), .. keywords],
            _ => NamesIn(cursor, word, inFilters: false),
        };

        Choices choices = AfterLastDot(typed, items);
        bool mayFilter = call is null && isInClause && choices.Typed != typed;
        return mayFilter ? choices with { Items = choices.Items.Append(Where.ToCompletion()) } : choices;
    }

    public override IReadOnlyList<CallForm> FormsOf(IToken callee, Cursor cursor) =>
        IsFilter(callee)
            ? [Where]
            : [.. new[] { Has, TraceCount, ClauseCount }.Where(form => form.Name == callee.Text)];

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) => new BeTraceLexer(text);

    protected override Explanation? ExplainName(Cursor cursor, IToken token) =>
        cursor.Written.Beside(token, 1)?.Type == OPEN_CLAUSE && Clauses.TryGetValue(token.Type, out string? meaning)
            ? new Explanation(cursor.SpanOf(token), Markdown.Entry($"{token.Text} {{ condition }}", meaning))
            : null;

    private static bool IsFilter(IToken token) => token.Text.EndsWith(InvariantReader.Where, StringComparison.Ordinal);

    /// <summary>
    /// The names of attributes, which stand in filters, or else of spans, that the file already uses.
    /// </summary>
    private IEnumerable<Completion> NamesIn(Cursor cursor, IToken typed, bool inFilters)
    {
        foreach (TokenList tokens in TokensOfFile(cursor))
        {
            int filterDepth = 0;
            foreach (IToken token in tokens.All)
            {
                IToken? before = tokens.Beside(token, -1);
                if (filterDepth > 0 || (token.Type == OPEN && before is not null && IsFilter(before)))
                {
                    filterDepth += TokenList.NestingOf(token);
                }

                bool isName =
                    token.Type == NAME && token != typed && before?.Type is OPEN or OPEN_CLAUSE or AND or OR or NOT;
                if (isName && (filterDepth > 0) == inFilters && (IsFilter(token) || FormsOf(token, cursor) is []))
                {
                    string name = IsFilter(token) ? token.Text[..^InvariantReader.Where.Length] : token.Text;
                    yield return new Completion(name, CompletionKind.Path, inFilters ? "attribute" : "span");
                }
            }
        }
    }
}
