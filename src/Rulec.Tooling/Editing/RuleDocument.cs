using Rulec.Compiling;
using Rulec.Routes;
using Rulec.Runtime.Errors;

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
    private readonly CompileOptions _options = (options ?? new CompileOptions()) with
    {
        FileName = name,
        EnvironmentResolver = options?.EnvironmentResolver ?? (_ => null),
    };

    public string Name => name;

    public string Text => text;

    public IReadOnlyList<Problem> Problems => field ??=
    [
        .. (RouteFile.TryOpen(Source, _options)?.Check() ?? Translation.Diagnostics).Select(found => new Problem(
            new TextRange(found.Span.Start, found.Length), found.Severity, found.Code, found.Message, found.Help, null)),
    ];

    private SourceText Source => field ??= new SourceText(text, name);

    private Translation Translation => field ??= Pipeline.Translate(Source, _options);

    public Completions CompleteAt(int offset)
    {
        int start = offset = Math.Clamp(offset, 0, text.Length);
        while (start > 0 && (char.IsLetterOrDigit(text[start - 1]) || text[start - 1] == '_'))
        {
            start--;
        }

        IEnumerable<Completion> functions = Languages.Of(Translation.Dialect).Functions.All
            .DistinctBy(function => function.Name)
            .Select(function => new Completion(
                function.Name, CompletionKind.Function, function.ToString(), function.Description.Summary));
        return new Completions(TextRange.Between(start, offset), [.. functions]);
    }

    public SignatureHelp? SignatureAt(int offset) => null;

    public Hover? HoverAt(int offset) => null;

    public Definition? DefinitionAt(int offset) => null;
}
