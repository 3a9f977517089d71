using Rulec.Tooling.Editing;

namespace Rulec.Tests.Editing;

/// <summary>A document whose text has a <c>‸</c> where the cursor is.</summary>
internal sealed class Marked(string extension, string text, CompileOptions? options = null)
{
    public const string Statements = "processors:\n  transform:\n    log_statements:\n";
    public const string Prepper = "logs:\n  source:\n    http:\n  sink:\n    - stdout:\n";
    public const string Library = "rules:\n  - id: a\n    condition: trace.has(pay).where(amount > 1)\n  - id: b\n";

    private readonly int _offset = text.IndexOf('‸', StringComparison.Ordinal);

    public RuleDocument Document { get; } =
        new($"rule.{extension}", text.Replace("‸", "", StringComparison.Ordinal), options);

    public Completions Completions => Document.CompleteAt(_offset);

    public string[] Labels => [.. Completions.Items.Select(item => item.Label)];

    public SignatureHelp? Signature => Document.SignatureAt(_offset);

    public string? Hover => Document.HoverAt(_offset)?.Markdown;

    public Definition? Definition => Document.DefinitionAt(_offset);

    public string Replace(TextRange range, string replacement) =>
        Document.Text[..range.Start] + replacement + Document.Text[range.End..];
}
