using Antlr4.Runtime;
using Rulec.Dialects.Tql;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Tql;
using Rulec.Settings;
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

    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or OPERATOR or VARIABLE } word)
        {
            return null;
        }

        string typed = cursor.TextFrom(word);
        IToken? before = cursor.Typing.Beside(word, -1);
        IEnumerable<Completion> variables = TqlVariables.VisibleAt(cursor, cursor.Typing, word)
            .Select(variable => new Completion(variable.Name, CompletionKind.Variable));
        IEnumerable<Completion> values = variables
            .Concat(FieldsBeside(cursor, word))
            .Concat(Functions.Completions)
            .Concat(AsKeywords(KeywordsOf(DefaultVocabulary)));
        return new Choices(typed, before switch
        {
            { Type: LET } => [],
            _ when word.Type == VARIABLE => variables,
            { Type: DOT } => FieldsBeside(cursor, word).Concat(Functions.Completions),
            _ when before is null || StartsStatement(before) =>
                TqlOperators.Complete(typed, cursor.Reading.Options).Concat(values),
            _ => ParameterNames(cursor, word).Concat(values),
        });
    }

    public override int StartOfRule(Reading reading) =>
        TqlFile.Open(reading.Source, new Compilation(reading.Source, reading.Options))?.BodyStart ?? 0;

    public override SourceSpan? FindDefinition(Cursor cursor) => cursor.Pointed is { } token
        ? TqlVariables.Find(cursor, token)?.Span ?? FindOperator(token.Text, cursor.Reading.Options)
        : null;

    public override IReadOnlyList<CallForm> FormsOf(IToken callee, Cursor cursor) => callee.Type switch
    {
        OPERATOR => TqlOperators.Find(callee.Text, cursor.Reading.Options) is { } form ? [form] : [],
        _ => base.FormsOf(callee, cursor),
    };

    public override bool StartsStatement(IToken token) => token.Type is END_OF_LINE or SEMICOLON or PIPE or OPEN_BLOCK;

    public override bool IsOperator(IToken token) => token.Type == OPERATOR;

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) =>
        new Tokenizer(text, options.Packages);

    protected override string NameOf(Type type) =>
        Kinds.TryGetValue(type, out ValueKind kind) ? TqlTypes.NameOf(kind) : base.NameOf(type);

    protected override Explanation? ExplainName(Cursor cursor, IToken token) =>
        TqlVariables.Find(cursor, token) is { } variable
            ? new Explanation(cursor.SpanOf(token), variable.Explain())
            : null;

    /// <summary>The start of the file that defines a package's operator, even if that file has errors.</summary>
    private static SourceSpan? FindOperator(string name, CompileOptions options) =>
        options.Packages.ByName.GetValueOrDefault(
            PackageCatalog.PackageOf(name) ?? "")?.Operators.GetValueOrDefault(name)
            is { } file
            ? new SourceText(file.Text, file.FileName).Whole.Slice(0, 0)
            : null;

    /// <summary>The fields that the pipeline names elsewhere, in the same record as the name being typed.</summary>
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
