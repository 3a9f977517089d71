using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.Ottl;

/// <summary>Conditions and statements that run in one context. Each node has its error mode built in.</summary>
internal sealed record Group(ItemLevel Context, IReadOnlyList<Node> Conditions, IReadOnlyList<Node> Statements)
{
    /// <summary>Whether the cache must be emptied before each item.</summary>
    public bool UsesCache { get; init; }
}

/// <summary>Translates statements and conditions that share a context, which it infers where none is given.</summary>
internal sealed class GroupTranslator(Compilation compilation, ItemLevel? context, ErrorMode errorMode)
{
    /// <summary>The contexts that inference may choose.</summary>
    public IReadOnlyList<ItemLevel> Candidates { get; init; } = Contexts.ByPriority;

    /// <summary>How the author would give a context, for the help of a diagnostic.</summary>
    public Func<ItemLevel, string> HowToGiveContext { get; init; } = level =>
        $"--context {Contexts.NameOf(level)} on the command line, or OttlContext = ItemLevel.{level} in CompileOptions";

    /// <summary>Whether each item has a resource and a scope of its own.</summary>
    public bool IsFlattened { get; init; }

    /// <summary>The group, or null after reporting what is wrong with it.</summary>
    public Group? Translate(IEnumerable<Excerpt> statements, IEnumerable<Excerpt> conditions) =>
        Translate(
            Parse(statements, areStatements: true),
            Parse(conditions, areStatements: false));

    /// <inheritdoc cref="Translate(IEnumerable{Excerpt}, IEnumerable{Excerpt})"/>
    public Group? Translate(IReadOnlyList<Entry> statements, IReadOnlyList<Entry> conditions)
    {
        var functions = new CallBinder(compilation);
        if ((context ?? Infer([.. conditions, .. statements], functions)) is not { } level)
        {
            return null;
        }

        var names = new NameResolver(compilation, level) { ContextAdvice = context is null ? HowToGiveContext : null };
        Node[] tests = [.. conditions.Select(entry => Guard(Translate(entry, isStatement: false), Constant.False))];
        Node[] steps = [.. statements.Select(entry => Guard(Translate(entry, isStatement: true), Constant.Nothing))];
        if (!IsFlattened)
        {
            Pitfalls.CheckSharedWrites(level, tests, steps, compilation.Diagnostics);
        }

        return compilation.Diagnostics.HasErrors
            ? null
            : new Group(level, tests, steps) { UsesCache = names.HasResolvedCache };

        Node Translate(Entry entry, bool isStatement)
        {
            var translator = new Translator(entry, names, functions, compilation.Diagnostics);
            Func<Node> translate = isStatement ? translator.TranslateStatement : translator.TranslateCondition;
            return compilation.Options.Outline?.Memory is { } memory
                ? Recall(memory, entry, level, isStatement, translate)
                : translate();
        }
    }

    /// <summary>
    /// The one condition that an entry of a routing table stands for. Paths that name no context are the resource's.
    /// </summary>
    public Group? TranslateRoute(Excerpt text, bool isStatement)
    {
        if (Parse([text], isStatement) is not [Entry entry])
        {
            return null;
        }

        var functions = new CallBinder(compilation);
        ItemLevel level = context
            ?? new ContextInference([entry], functions, compilation.Options.Functions).Choose(Candidates)
            ?? ItemLevel.Resource;
        var translator =
            new Translator(entry, new NameResolver(compilation, level), functions, compilation.Diagnostics);
        Node test = isStatement ? translator.TranslateRoute() : translator.TranslateCondition();
        return new Group(level, [Guard(test, Constant.False)], []);
    }

    /// <summary>Reports what is wrong with a value in the context that was given.</summary>
    public void CheckValue(Excerpt text)
    {
        var names = new NameResolver(compilation, context!.Value);
        foreach (Entry entry in Parse([text], areStatements: false))
        {
            new Translator(entry, names, new CallBinder(compilation), compilation.Diagnostics).CheckValue();
        }
    }

    private Node Recall(RuleMemory memory, Entry entry, ItemLevel level, bool isStatement, Func<Node> translate)
    {
        // After an error constants are not evaluated, so less is found.
        DiagnosticBag diagnostics = compilation.Diagnostics;
        object use = (level, IsGiven: context is not null, isStatement, diagnostics.HasErrors);
        if (memory.Find(use, entry.Excerpt.Text) is Node known)
        {
            return known;
        }

        int earlier = diagnostics.Count;
        Node node = translate();

        // A shared write may get a warning later, which needs its present place.
        if (diagnostics.Count == earlier && Pitfalls.FindSharedWrite(node) is null)
        {
            memory.Keep(use, entry.Excerpt.Text, node);
        }

        return node;
    }

    private List<Entry> Parse(IEnumerable<Excerpt> rules, bool areStatements)
    {
        compilation.Options.Outline?.OttlSettings.AddRange(rules.Select(
            rule => new OttlSetting(rule.SpanOf(0, rule.Text.Length), areStatements, context, Candidates)));
        return Entry.ParseAll(rules, compilation);
    }

    private ItemLevel? Infer(IReadOnlyList<Entry> entries, CallBinder functions)
    {
        ItemLevel? inferred =
            new ContextInference(entries, functions, compilation.Options.Functions).Choose(Candidates);
        if (inferred is null && entries.Count > 0 && !compilation.Diagnostics.HasErrors)
        {
            string help = $"name a path, or give the context: {HowToGiveContext(Candidates[0])}";
            compilation.Diagnostics.Error(
                DiagnosticCode.UnknownName, entries[0].Span, "no path tells which context this runs in", help);
        }

        return inferred;
    }

    private Node Guard(Node body, Node fallback) => errorMode switch
    {
        ErrorMode.Ignore => new Recover(body, fallback) { RecordAs = Severity.Warning },
        ErrorMode.Silent => new Recover(body, fallback) { RecordAs = null },
        _ => body,
    };
}
