using System.Text.Json.Nodes;
using Rulec.Tooling.Editing;

namespace Rulec.Cli.Lsp;

/// <summary>
/// Puts what a <see cref="RuleDocument"/> says in the protocol's terms, as far as an editor can show them.
/// </summary>
internal sealed class Presenter(JsonNode? capabilities)
{
    public const string QuickFix = "quickfix";

    private readonly bool _showsMarkdown =
        Find(capabilities, "textDocument", "hover", "contentFormat") is not JsonArray formats
        || formats.Any(format => format?.ToString() == "markdown");

    private readonly bool _takesOffsets = Find(
        capabilities,
        "textDocument", "signatureHelp", "signatureInformation", "parameterInformation", "labelOffsetSupport")
        ?.ToString() == "true";

    public static LspDiagnostic[] Diagnostics(OpenFile file) =>
        [.. file.Rules?.Problems.Select(problem => ToDiagnostic(problem, file)) ?? []];

    /// <summary>Says that a file could not be checked, so that no diagnostics do not pass for no errors.</summary>
    public static LspDiagnostic Failure(OpenFile file, string message) =>
        ToDiagnostic(new Problem(Range: default, Severity.Error, "internal", message, Help: null, Fix: null), file);

    /// <summary>The fixes in a range, and those of the diagnostics that the editor names.</summary>
    public static CodeAction[] Fixes(OpenFile file, CodeActionParams request)
    {
        if (request.Context?.Only is [_, ..] kinds && !kinds.Contains(QuickFix))
        {
            return [];
        }

        TextRange asked = file.Lines.ToText(request.Range);
        return
        [
            .. from problem in file.Rules?.Problems ?? []
               let fix = problem.Fix
               where fix is not null
               let diagnostic = ToDiagnostic(problem, file)
               where problem.Range.Touches(asked)
                   || fix.Range.Touches(asked)
                   || request.Context?.Diagnostics?.Any(named => named.Range == diagnostic.Range) == true
               let edit = new TextEdit(file.Lines.ToLsp(fix.Range), fix.NewText)
               select new CodeAction(
                   fix.Title, QuickFix, [diagnostic], IsPreferred: true,
                   new WorkspaceEdit(new() { [file.Item.Uri] = [edit] })),
        ];
    }

    public static Location? Definition(OpenFile file, int offset) => file.Rules?.DefinitionAt(offset) switch
    {
        null => null,
        var here when here.FileName == file.Rules.Name => new Location(file.Item.Uri, file.Lines.ToLsp(here.Range)),
        var other => new Location(UriOf(other.FileName), new LineMap(other.Text).ToLsp(other.Range)),
    };

    public CompletionList Completions(OpenFile file, int offset)
    {
        if (file.Rules?.CompleteAt(offset) is not { } found)
        {
            return new CompletionList(IsIncomplete: false, []);
        }

        LspRange replaced = file.Lines.ToLsp(found.Replaced);
        IEnumerable<CompletionItem> items = found.Items.Select(item => new CompletionItem(
            item.Label,
            NumberOf(item.Kind),
            item.Detail,
            Markup(item.Documentation),
            new TextEdit(replaced, item.Label)));
        return new CompletionList(IsIncomplete: false, [.. items]);
    }

    public LspHover? Hover(OpenFile file, int offset) => file.Rules?.HoverAt(offset) is { } hover
        ? new LspHover(Markup(hover.Markdown)!, file.Lines.ToLsp(hover.Range))
        : null;

    public LspSignatureHelp? Signatures(OpenFile file, int offset) => file.Rules?.SignatureAt(offset) is { } help
        ? new LspSignatureHelp([.. help.Signatures.Select(Describe)], help.ActiveSignature, help.ActiveParameter)
        : null;

    private static JsonNode? Find(JsonNode? node, params string[] path) =>
        path.Aggregate(node, (parent, key) => (parent as JsonObject)?[key]);

    private static string UriOf(string path)
    {
        string escaped = Path.GetFullPath(path).Replace("%", "%25");
        return new UriBuilder(Uri.UriSchemeFile, hostName: "") { Path = escaped }.Uri.AbsoluteUri;
    }

    private static LspDiagnostic ToDiagnostic(Problem problem, OpenFile file) => new(
        file.Lines.ToLsp(problem.Range),
        Severity: problem.Severity == Severity.Error ? 1 : 2,
        problem.Code,
        Source: "rulec",
        problem.Help is null ? problem.Message : $"{problem.Message}\n{problem.Help}");

    /// <summary>The protocol's <c>CompletionItemKind</c>.</summary>
    private static int NumberOf(CompletionKind kind) => kind switch
    {
        CompletionKind.Function or CompletionKind.Operator => 3,
        CompletionKind.Path => 5,
        CompletionKind.Variable or CompletionKind.Capture => 6,
        CompletionKind.Parameter => 10,
        CompletionKind.Enum => 20,
        _ => 14,
    };

    private SignatureInformation Describe(CallSignature signature)
    {
        JsonNode LabelOf(TextRange place) =>
            _takesOffsets ? new JsonArray(place.Start, place.End) : signature.Label[place.Start..place.End];

        return new SignatureInformation(
            signature.Label,
            Markup(signature.Documentation),
            [.. signature.Parameters.Select(place => new ParameterInformation(LabelOf(place)))]);
    }

    private MarkupContent? Markup(string? markdown) => markdown switch
    {
        null => null,
        _ when _showsMarkdown => new MarkupContent("markdown", markdown),
        _ => new MarkupContent("plaintext", Markdown.WithoutFences(markdown)),
    };
}
