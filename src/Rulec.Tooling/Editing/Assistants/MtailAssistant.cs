using Antlr4.Runtime;
using Rulec.Dialects.Mtail;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.MtailLexer;

namespace Rulec.Tooling.Editing.Assistants;

internal sealed class MtailAssistant() : Assistant(Dialect.Mtail)
{
    private static readonly CallForm Defined = new(
        Checker.DefinedWord,
        [new FormParameter("group", "group")],
        "Tells whether a group took part in its match, even if it matched nothing.")
    {
        Result = nameof(MtailType.Bool),
    };

    /// <summary>The grammar does not spell these out, since a program may use them as names.</summary>
    private static readonly Completion[] Unreserved =
    [
        new(Checker.BeginWord, CompletionKind.Keyword, Documentation: "Runs a block once, before any line."),
        new(LogFilterWord, CompletionKind.Keyword, Documentation: "Runs the program only on the logs that it names."),
    ];

    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or CAPTURE or DECORATOR } word)
        {
            return null;
        }

        IEnumerable<Completion> declared =
            VisibleAt(cursor, cursor.Typing, word).Select(
                name => new Completion(name.Name, KindOf(name), name.Description));
        if (word.Type != NAME)
        {
            return new Choices(cursor.TextFrom(word), declared.Where(name => name.Label[0] == word.Text[0]));
        }

        IEnumerable<Completion> keywords = AsKeywords(KeywordsOf(DefaultVocabulary)).Concat(Unreserved);
        return new Choices(
            cursor.TextFrom(word), [.. declared, .. Functions.Completions, Defined.ToCompletion(), .. keywords]);
    }

    public override SourceSpan? FindDefinition(Cursor cursor) =>
        cursor.Pointed is { } token ? DeclarationOf(cursor, token)?.Span : null;

    public override IReadOnlyList<CallForm> FormsOf(IToken callee, Cursor cursor) =>
        callee.Text == Defined.Name ? [Defined] : base.FormsOf(callee, cursor);

    public override bool StartsStatement(IToken token) => token.Type is OPEN_BRACE or NEWLINE;

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) => new MtailLexer(text);

    // The layout of strptime has a type of its own, and is written as a string.
    protected override string NameOf(Type type) => (MtailTypes.Of(type) ?? MtailType.String).ToString();

    protected override Explanation? ExplainName(Cursor cursor, IToken token)
    {
        if (DeclarationOf(cursor, token) is { } declaration)
        {
            return new Explanation(cursor.SpanOf(token), Markdown.Code(declaration.Description));
        }

        return Array.Find(Unreserved, word => word.Label == token.Text) is { } keyword
            ? new Explanation(cursor.SpanOf(token), Markdown.Entry(keyword.Label, keyword.Documentation))
            : null;
    }

    private static CompletionKind KindOf(Declaration declaration) => declaration.Name switch
    {
        ['$', ..] => CompletionKind.Capture,
        ['@', ..] => CompletionKind.Function,
        _ => CompletionKind.Variable,
    };

    private static Declaration? DeclarationOf(Cursor cursor, IToken token)
    {
        SourceSpan span = cursor.SpanOf(token);
        if (cursor.Reading.Outline.Names.Find(name => name.Span == span).Declaration is { } declaration)
        {
            return declaration();
        }

        // The checker passes over a line with a syntax error.
        return token.Type is NAME or CAPTURE or DECORATOR && cursor.Reading.Diagnostics.Count > 0
            ? VisibleAt(cursor, cursor.Written, token).FirstOrDefault(name => name.Name == token.Text)
            : null;
    }

    /// <summary>Asks the checker about a program that ends at a token, with a number in that token's place.</summary>
    private static IEnumerable<Declaration> VisibleAt(Cursor cursor, TokenList tokens, IToken token)
    {
        int start = token.StartIndex;
        Reading ended = cursor.Reading.With($"{cursor.Reading.Source.Text[..start]} 0{tokens.ClosersAt(start)}");
        return ended.Outline.Blocks.FindLast(
            block => block.Span.Start <= start && start < block.Span.End).Visible?.Invoke()
            ?? [];
    }
}
