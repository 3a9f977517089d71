using Antlr4.Runtime;
using Rulec.Dialects.Mtail;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.MtailLexer;

namespace Rulec.Tooling.Editing.Assistants;

internal sealed class MtailAssistant() : Assistant(Dialect.Mtail)
{
    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or CAPTURE or DECORATOR } word)
        {
            return null;
        }

        IEnumerable<Completion> declared =
            VisibleAt(cursor, cursor.Typing, word).Select(
                name => new Completion(name.Name, KindOf(name), name.Description));
        return new Choices(cursor.TextFrom(word), word.Type == NAME
            ? [.. declared, .. Functions.Completions, .. AsKeywords(KeywordsOf(DefaultVocabulary))]
            : declared.Where(name => name.Label[0] == word.Text[0]));
    }

    public override SourceSpan? FindDefinition(Cursor cursor) =>
        cursor.Pointed is { } token ? DeclarationOf(cursor, token)?.Span : null;

    public override bool StartsStatement(IToken token) => token.Type is OPEN_BRACE or NEWLINE;

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) => new MtailLexer(text);

    // The layout of strptime has a type of its own, and is written as a string.
    protected override string NameOf(Type type) => (MtailTypes.Of(type) ?? MtailType.String).ToString();

    protected override Explanation? ExplainName(Cursor cursor, IToken token) =>
        DeclarationOf(cursor, token) is { } declaration
            ? new Explanation(cursor.SpanOf(token), Markdown.Code(declaration.Description))
            : null;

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
