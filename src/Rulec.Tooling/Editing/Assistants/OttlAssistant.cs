using Antlr4.Runtime;
using Rulec.Dialects.Ottl;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.OttlLexer;

namespace Rulec.Tooling.Editing.Assistants;

internal sealed class OttlAssistant() : Assistant(Dialect.Ottl)
{
    /// <summary>The type of each path, under its name with its context.</summary>
    private Dictionary<string, string> PathTypes => field ??= StandardFields.Paths
        .Select(path => (Path: path, Field: StandardFields.Find(path)!))
        .Concat(Contexts.ByPriority.Select(level => (Path: CacheOf(level), Field: StandardFields.Cache)))
        .Concat(ClientFields.Paths.Select(path => (Path: path, Field: ClientFields.Find(path)!)))
        .ToDictionary(each => each.Path, each => NameOf(each.Field.Read().Unboxed.Type));

    public override Choices? Complete(Cursor cursor)
    {
        if (cursor.Typed is not { Type: NAME or CAPITALIZED_NAME } word)
        {
            return null;
        }

        var place = new Place(cursor);
        IToken first = EdgeOfPath(cursor.Typing, word, step: -1);
        if (first != word)
        {
            // There may be white space around the dots.
            IEnumerable<IToken> parent = cursor.Typing.All.Take(first.TokenIndex..word.TokenIndex);
            string typed = string.Concat(parent.Select(part => part.Text)) + cursor.TextFrom(word);
            return AfterLastDot(typed, PathsIn(place));
        }

        if (cursor.Typing.Beside(word, -1)?.Text == ".")
        {
            return null;
        }

        IEnumerable<Completion> functions = Functions.Completions.Where(function => IsAtHome(function.Label, place));
        IEnumerable<Completion> editors = functions.Where(function => IsStatement(function.Label));
        IEnumerable<Completion> values =
        [
            .. ParameterNames(cursor, word),
            .. PathsIn(place),
            .. functions.Except(editors),
            .. EnumsIn(place),
            .. AsKeywords(KeywordsOf(DefaultVocabulary)),
        ];
        return new Choices(cursor.TextFrom(word), (word.TokenIndex, place.IsStatement) switch
        {
            (0, true) => editors,
            (0, null) => editors.Concat(values),
            _ => values,
        });
    }

    protected override Lexer CreateLexer(ICharStream text, CompileOptions options) => new OttlLexer(text);

    protected override bool IsStatement(string function) => char.IsLower(function[0]);

    /// <summary>The file's own outline lacks the rules that were remembered, so this one is translated alone.</summary>
    protected override Outline OutlineAt(Cursor cursor)
    {
        var place = new Place(cursor);
        var outline = new Outline();
        var compilation = new Compilation(cursor.Reading.Source, cursor.Reading.Options with { Outline = outline });
        List<Entry> entries = Entry.ParseAll([cursor.Excerpt], compilation);
        bool isStatement = place.IsStatement ?? entries.Exists(entry => entry.LooksLikeStatement);
        new GroupTranslator(compilation, place.Given, ErrorMode.Propagate) { Candidates = place.Levels }
            .Translate(isStatement ? entries : [], isStatement ? [] : entries);
        return outline;
    }

    protected override Explanation? ExplainName(Cursor cursor, IToken token)
    {
        if (token.Type == CAPITALIZED_NAME)
        {
            // A converter may be an argument, with no parentheses after it.
            return Enums.Find(token.Text) is { } symbol ? Explain(
                cursor.SpanOf(token), DescribeEnum(token.Text, symbol))
                : Functions.Named(token.Text) is [_, ..] forms ? Explain(cursor.SpanOf(token), forms)
                : null;
        }

        if (token.Type != NAME)
        {
            return null;
        }

        IToken first = EdgeOfPath(cursor.Written, token, step: -1);
        IToken last = EdgeOfPath(cursor.Written, token, step: 1);
        string written = string.Concat(
            cursor.Written.All.Take(first.TokenIndex..(last.TokenIndex + 1)).Select(part => part.Text));
        return PathsIn(new Place(cursor)).FirstOrDefault(path => path.Label == written) is { } known
            ? Explain(cursor.SpanOf(first, last), known)
            : null;
    }

    private static Explanation Explain(SourceSpan span, Completion name) =>
        new(span, Markdown.Entry($"{name.Label}: {name.Detail}", name.Documentation));

    private static string CacheOf(ItemLevel level) => $"{Contexts.NameOf(level)}.{NameResolver.CacheName}";

    /// <summary>The first or the last name of the dotted path that a name is in.</summary>
    private static IToken EdgeOfPath(TokenList tokens, IToken name, int step)
    {
        while (tokens.Beside(name, step)?.Text == "." && tokens.Beside(name, 2 * step) is { Type: NAME } further)
        {
            name = further;
        }

        return name;
    }

    private static bool IsAtHome(string function, Place place) =>
        OttlFunctions.All.Named(function)[0].Home is not { } home
        || place.Levels.Contains(home.Context);

    private static IEnumerable<Completion> EnumsIn(Place place) =>
        from name in Enums.Names
        let symbol = Enums.Find(name)!
        where place.Reaches(symbol.Context)
        select DescribeEnum(name, symbol);

    private static Completion DescribeEnum(string name, EnumSymbol symbol) => new(
        name,
        CompletionKind.Enum,
        FormattableString.Invariant($"int = {symbol.Number}"),
        $"An enum of the {Contexts.NameOf(symbol.Context)} context.");

    private IEnumerable<Completion> PathsIn(Place place)
    {
        foreach ((string path, string type) in PathTypes)
        {
            string[] parts = path.Split('.', 2);
            if (Contexts.ForName(parts[0]) is not { } level)
            {
                yield return new Completion(path, CompletionKind.Path, type, "A path of the request's client.");
            }
            else if (path == CacheOf(level) ? place.Levels.Contains(level) : place.Reaches(level))
            {
                var item = new Completion(path, CompletionKind.Path, type, $"A path of the {parts[0]} context.");
                yield return item;
                if (level == place.Given)
                {
                    yield return item with { Label = parts[1] };
                }
            }
        }
    }

    /// <summary>What the file, or else the options, say of the rule at a cursor.</summary>
    private sealed class Place
    {
        public Place(Cursor cursor)
        {
            int offset = cursor.FileOffset;
            OttlSetting? setting = cursor.Reading.Outline.OttlSettings
                .Find(each => each.Span.Start <= offset && offset <= each.Span.End);
            Given = setting?.Given ?? cursor.Reading.Options.OttlContext;
            Levels = Given is { } given ? [given] : setting?.Candidates ?? Contexts.ByPriority;
            IsStatement = setting?.IsStatement;
        }

        /// <summary>The context, unless the paths decide it.</summary>
        public ItemLevel? Given { get; }

        /// <summary>The contexts that the rule may run in.</summary>
        public IReadOnlyList<ItemLevel> Levels { get; }

        /// <summary>Null where the text decides.</summary>
        public bool? IsStatement { get; }

        public bool Reaches(ItemLevel other) => Levels.Any(level => level.Reaches(other));
    }
}
