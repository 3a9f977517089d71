using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Tooling.Editing;

/// <summary>
/// One version of a file in an editor, and what there is to say of it. Make a new one for each change, and use it
/// from one thread at a time. It reads no file and no environment, unless its options do.
/// </summary>
/// <param name="name">The file's name, whose extension gives the dialect unless the options do.</param>
/// <param name="text">The text, which need not be finished.</param>
/// <param name="options">How the rules are compiled.</param>
internal sealed class RuleDocument(string name, string text, CompileOptions? options = null)
{
    /// <summary>The length of the byte order mark, which the editor counts and the compiler does not.</summary>
    private readonly int _markLength = text.Length - text.AsSpan().TrimStart('\uFEFF').Length;

    public string Name => name;

    public string Text => text;

    /// <summary>Give the versions of a file one, as long as its options stay the same, to check less of each.</summary>
    public RuleMemory? Memory { get; init; }

    public IReadOnlyList<Problem> Problems => field ??= [.. Reading?.Diagnostics.Select(ToProblem) ?? []];

    /// <summary>Null for YAML that holds no rules.</summary>
    private Reading? Reading => Opened.Value;

    private Lazy<Reading?> Opened => field ??= new(Open);

    public Completions CompleteAt(int offset)
    {
        offset = Math.Clamp(offset, 0, text.Length);
        if (CursorAt(offset) is not { } cursor
            || cursor.Assistant.Complete(cursor) is not { } choices
            || !text.AsSpan(0, offset).EndsWith(choices.Typed, StringComparison.Ordinal))
        {
            return new Completions(new TextRange(offset, 0), []);
        }

        return new Completions(
            TextRange.Between(offset - choices.Typed.Length, offset),
            [.. choices.Items.DistinctBy(item => (item.Label, item.Kind))]);
    }

    public SignatureHelp? SignatureAt(int offset) =>
        CursorAt(offset) is { } cursor ? OpenCall.Around(cursor)?.Help() : null;

    public Hover? HoverAt(int offset) =>
        CursorAt(offset) is { } cursor && cursor.Assistant.Explain(cursor) is { } explanation
            ? new Hover(RangeOf(explanation.Span), explanation.Markdown)
            : null;

    public Definition? DefinitionAt(int offset)
    {
        if (CursorAt(offset) is not { } cursor
            || cursor.Assistant.FindDefinition(cursor) is not { Source: { } source } span)
        {
            return null;
        }

        return source.FileName == name
            ? new Definition(name, text, RangeOf(span))
            : new Definition(source.FileName, source.Text, new TextRange(span.Start, span.Length));
    }

    private Reading? Open()
    {
        Memory?.StartVersion();
        CompileOptions own = (options ?? new CompileOptions()) with
        {
            FileName = name,
            EnvironmentResolver = options?.EnvironmentResolver ?? (_ => null),
        };
        return Reading.Open(text[_markLength..], own, Memory);
    }

    private Cursor? CursorAt(int offset) => Reading is null
        ? null
        : CursorFinder.Find(Reading, Math.Clamp(offset - _markLength, 0, text.Length - _markLength));

    private TextRange RangeOf(SourceSpan span) => new(_markLength + span.Start, span.Length);

    private Problem ToProblem(Diagnostic found)
    {
        if (found.Span.InRule is var call && call != found.Span)
        {
            // What is wrong inside a package's file is shown at the name that brought it in.
            string message = $"{found.Span}: {found.Message}";
            return new Problem(RangeOf(call), found.Severity, found.Code, message, found.Help, Fix: null);
        }

        Fix? fix = Misspelling.Of(found) is var (word, meant)
            ? new Fix($"Change to '{meant}'", RangeOf(word), meant)
            : null;
        return new Problem(RangeOf(found.Span), found.Severity, found.Code, found.Message, found.Help, fix);
    }
}
