using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Dialects.Tql;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;
using Rulec.Syntax;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Tooling.Editing.Assistants;

internal sealed class TqlAssistant() : Assistant(Dialect.Tql)
{
    private static readonly Dictionary<Type, ValueKind> Kinds = new()
    {
        [typeof(long)] = ValueKind.Int,
        [typeof(double)] = ValueKind.Double,
        [typeof(byte[])] = ValueKind.Bytes,
        [typeof(ValueMap)] = ValueKind.Map,
    };

    private static readonly Dictionary<string, CallForm> Operators =
        OperatorSummary.All.Where(
            summary => OperatorNames.IsSupported(summary.Name)).ToDictionary(summary => summary.Name, FormOf);

    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or OPERATOR or VARIABLE } word)
        {
            return null;
        }

        IToken? before = cursor.Typing.Beside(word, -1);
        IEnumerable<Completion> lets = before?.Type == LET
            ? []
            : TqlLet.VisibleAt(cursor.Typing, word).Select(
                let => new Completion(let.Name.Text, CompletionKind.Variable));
        IEnumerable<Completion> values =
        [
            .. lets, .. FieldsBeside(cursor, word), .. Functions.Completions,
            .. AsKeywords(KeywordsOf(DefaultVocabulary)),
        ];
        return new Choices(cursor.TextFrom(word), before switch
        {
            _ when word.Type == VARIABLE || before?.Type == LET => lets,
            { Type: DOT } => [.. FieldsBeside(cursor, word), .. Functions.Completions],
            _ when before is null || StartsStatement(before) =>
                Operators.Values.Select(form => form.ToCompletion()).Concat(values),
            _ => ParameterNames(cursor, word).Concat(values),
        });
    }

    public override SourceSpan? FindDefinition(Cursor cursor) =>
        cursor.Pointed is { } token && FindLet(cursor.Written, token) is { } let ? cursor.SpanOf(let.Name) : null;

    public override IReadOnlyList<CallForm> FormsOf(IToken callee, Cursor cursor) => callee.Type switch
    {
        OPERATOR => Operators.TryGetValue(callee.Text, out CallForm? form) ? [form] : [],
        _ => base.FormsOf(callee, cursor),
    };

    public override bool StartsStatement(IToken token) => token.Type is END_OF_LINE or SEMICOLON or PIPE or OPEN_BLOCK;

    public override bool IsOperator(IToken token) => token.Type == OPERATOR;

    protected override Lexer CreateLexer(ICharStream text) => new Tokenizer(text);

    protected override string NameOf(Type type) =>
        Kinds.TryGetValue(type, out ValueKind kind) ? TqlTypes.NameOf(kind) : base.NameOf(type);

    protected override Explanation? ExplainName(Cursor cursor, IToken token)
    {
        if (FindLet(cursor.Written, token) is not { } let)
        {
            return null;
        }

        if (cursor.Written.Beside(let.Name, 2) is not { } first || first.TokenIndex > let.Last.TokenIndex)
        {
            return new Explanation(cursor.SpanOf(token), Markdown.Code($"let {token.Text}"));
        }

        SourceSpan value = cursor.SpanOf(first, let.Last);
        string type = TypeAt(cursor, value) is { } known ? $": {known}" : "";
        return new Explanation(
            cursor.SpanOf(token), Markdown.Code($"let {token.Text}{type} = {Prose.Shorten(value.Text, MaxQuoted)}"));
    }

    private static CallForm FormOf(OperatorSummary summary)
    {
        IEnumerable<FormParameter> parameters = summary.Parameters.Select(label =>
            new FormParameter(label.Trim('[', ']', '.').Split('=')[0], label)
            {
                IsVariadic = label.EndsWith("...", StringComparison.Ordinal),
                NeedsName = label.Contains('=', StringComparison.Ordinal),
            });
        return new CallForm(summary.Name, [.. parameters], summary.Summary) { IsOperator = true };
    }

    private static TqlLet? FindLet(TokenList tokens, IToken token) => token.Type != VARIABLE
        ? null
        : TqlLet.DeclaredBy(tokens, token)
            ?? TqlLet.VisibleAt(tokens, token).FirstOrDefault(let => let.Name.Text == token.Text);

    /// <summary>Asks about a pipeline that ends with a value, so that no later syntax error hides its type.</summary>
    private static string? TypeAt(Cursor cursor, SourceSpan value)
    {
        Reading ended =
            cursor.Reading.With(cursor.Reading.Source.Text[..value.End] + cursor.Written.ClosersAt(value.End));
        (_, Func<string>? type) = ended.Outline.Expressions
            .FindLast(each => each.Span.Source == ended.Source && each.Span.Start >= value.Start);
        return ended.HasErrorIn(value) ? null : type?.Invoke();
    }

    /// <summary>
    /// The fields that the pipeline names elsewhere, in the same record as a name that is being typed.
    /// </summary>
    private static IEnumerable<Completion> FieldsBeside(Cursor cursor, IToken typed)
    {
        TokenList tokens = cursor.Typing;
        string? ParentOf(IToken name) =>
            tokens.Beside(name, -1)?.Type == DOT && tokens.Beside(name, -2) is { Type: not THIS } parent
                ? parent.Text
                : null;

        string? wanted = ParentOf(typed);
        return from token in tokens.All
               where token.Type == NAME
                   && token != typed
                   && tokens.Beside(token, 1)?.Type is not (OPEN or ARROW or COLON)
               where ParentOf(token) == wanted
               select new Completion(token.Text, CompletionKind.Path);
    }
}
