using Antlr4.Runtime;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Patterns;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Tooling.Editing.Assistants;

/// <summary>What may stand at a cursor, in place of the text that has been typed before it.</summary>
internal sealed record Choices(string Typed, IEnumerable<Completion> Items);

internal sealed record Explanation(SourceSpan Span, string Markdown);

/// <summary>What the editor's services know of one dialect. All its names come from the compiler.</summary>
internal abstract class Assistant(Dialect dialect)
{
    /// <summary>How much of an expression a hover shows.</summary>
    public const int MaxQuoted = 60;

    private static readonly Dictionary<Dialect, Assistant> ByDialect = new()
    {
        [Dialect.BeTrace] = new BeTraceAssistant(),
        [Dialect.DataPrepper] = new DataPrepperAssistant(),
        [Dialect.Mtail] = new MtailAssistant(),
        [Dialect.Ottl] = new OttlAssistant(),
        [Dialect.Tql] = new TqlAssistant(),
    };

    protected FunctionForms Functions =>
        field ??= new FunctionForms(Languages.Of(dialect).Functions, NameOf, IsStatement);

    public static Assistant Of(Dialect dialect) => ByDialect[dialect];

    public TokenList Tokenize(string text, CompileOptions options) =>
        new(CreateLexer(new WellFormedInput(text), options));

    /// <summary>Where the rule starts in a file that is one rule.</summary>
    public virtual int StartOfRule(Reading reading) => 0;

    /// <summary>The choices, or null where no name is being typed.</summary>
    public abstract Choices? Complete(Cursor cursor);

    /// <summary>Where the name under the cursor is declared.</summary>
    public virtual SourceSpan? FindDefinition(Cursor cursor) => null;

    /// <summary>The ways to call what a token names.</summary>
    public virtual IReadOnlyList<CallForm> FormsOf(IToken callee, Cursor cursor) => Functions.Named(callee.Text);

    /// <summary>Whether a new statement starts after a token.</summary>
    public virtual bool StartsStatement(IToken token) => false;

    /// <summary>Whether a token names something that takes arguments without parentheses.</summary>
    public virtual bool IsOperator(IToken token) => false;

    public Explanation? Explain(Cursor cursor) => cursor.Pointed is { } token
        ? ExplainCall(cursor, token) ?? ExplainName(cursor, token) ?? ExplainExpression(cursor, token)
        : null;

    protected abstract Lexer CreateLexer(ICharStream text, CompileOptions options);

    protected virtual string NameOf(Type type) => type == typeof(Pattern) ? "pattern" : TypeNames.Of(type);

    protected virtual bool IsStatement(string function) => false;

    /// <summary>An outline that has the calls and the types of the rule at a cursor.</summary>
    protected virtual Outline OutlineAt(Cursor cursor) => cursor.Reading.Outline;

    protected virtual Explanation? ExplainName(Cursor cursor, IToken token) => null;

    /// <summary>The words that a grammar spells out.</summary>
    public static IEnumerable<string> KeywordsOf(IVocabulary vocabulary) =>
        from type in Enumerable.Range(1, ((Vocabulary)vocabulary).getMaxTokenType())
        let word = vocabulary.GetLiteralName(type)?.Trim('\'')
        where word is not null && word.All(Cursor.IsLetter)
        select word;

    protected static IEnumerable<Completion> AsKeywords(IEnumerable<string> words) =>
        words.Select(word => new Completion(word, CompletionKind.Keyword));

    /// <summary>The rest of each dotted name that starts with what has been typed up to its last dot.</summary>
    protected static Choices AfterLastDot(string typed, IEnumerable<Completion> items)
    {
        string parent = typed[..(typed.LastIndexOf('.') + 1)];
        return new Choices(
            typed[parent.Length..],
            from item in items
            where item.Label.StartsWith(parent, StringComparison.Ordinal)
            select item with { Label = item.Label[parent.Length..] });
    }

    /// <summary>The names of parameters, if an argument starts at a token.</summary>
    protected static IEnumerable<Completion> ParameterNames(Cursor cursor, IToken typed) =>
        cursor.Typing.Beside(typed, -1) is { } before
        && (before.Text is "(" or "," || cursor.Assistant.IsOperator(before))
            ? OpenCall.Around(cursor)?.CompleteNames() ?? []
            : [];

    /// <summary>The tokens of each rule of the file, with those of the cursor's own as they are being typed.</summary>
    protected IEnumerable<TokenList> TokensOfFile(Cursor cursor) => cursor.Reading.IsYaml
        ? cursor.Reading.Outline.Rules
            .Where(rule => rule.SpanOf(0, rule.Text.Length) is var span
                && (cursor.FileOffset < span.Start || cursor.FileOffset > span.End))
            .Select(rule => Tokenize(rule.Text, cursor.Reading.Options))
            .Prepend(cursor.Typing)
        : [cursor.Typing];

    private Explanation? ExplainCall(Cursor cursor, IToken token)
    {
        bool isCalled = IsOperator(token) || cursor.Written.Beside(token, 1)?.Text == "(";
        if (!isCalled || FormsOf(token, cursor) is not [_, ..] forms)
        {
            return null;
        }

        SourceSpan span = cursor.SpanOf(token);
        if (OutlineAt(cursor).Calls.Find(call => call.Span == span).Function is { } chosen)
        {
            forms = [Functions.Of(chosen)];
        }

        return Explain(span, forms);
    }

    protected static Explanation Explain(SourceSpan span, IEnumerable<CallForm> forms) => new(
        span,
        string.Join(
            "\n\n",
            from form in forms
            group form.Signature.Label by form.Documentation into alike
            select Markdown.Entry(string.Join('\n', alike), alike.Key)));

    /// <summary>The smallest expression that holds a token, and its type.</summary>
    private Explanation? ExplainExpression(Cursor cursor, IToken token)
    {
        if (TokenList.NestingOf(token) != 0 || token.Text is "," or "\n")
        {
            return null;
        }

        SourceSpan inner = cursor.SpanOf(token);
        (SourceSpan span, Func<string>? type) = OutlineAt(cursor).Expressions
            .Where(each => each.Span.Source == inner.Source)
            .Where(each => each.Span.Start <= inner.Start && inner.End <= each.Span.End)
            .OrderBy(each => each.Span.Length)
            .FirstOrDefault();

        // What has an error has only the type of its stand-in.
        return type is null || cursor.Reading.HasErrorIn(span)
            ? null
            : new Explanation(span, Markdown.Code($"{Prose.Shorten(span.Text, MaxQuoted)}: {type()}"));
    }
}
