using Rulec.Settings;
using Rulec.Tooling.Editing;

namespace Rulec.Cli.Lsp;

/// <summary>One version of a document that the editor has open.</summary>
internal sealed class OpenFile(TextDocumentItem item, Func<OpenFile, RuleDocument?> read)
{
    public TextDocumentItem Item => item;

    /// <summary>Where it is saved, if it is a file.</summary>
    public string? Path { get; } = PathOf(item.Uri);

    public LineMap Lines => field ??= new LineMap(item.Text);

    /// <summary>Null if neither its name nor its language is one of rules or of YAML.</summary>
    public RuleDocument? Rules => field ??= read(this);

    public RuleMemory Memory { get; private init; } = new();

    public bool IsPublished { get; set; }

    public static string? PathOf(string uri) =>
        // Some editors escape the colon of a drive, which .NET then does not know for one.
        Uri.TryCreate(uri.Replace("%3A", ":", StringComparison.OrdinalIgnoreCase), UriKind.Absolute, out Uri? parsed)
        && parsed.IsFile
        && !parsed.LocalPath.Contains('\0', StringComparison.Ordinal)
            ? parsed.LocalPath
            : null;

    public OpenFile After(DidChangeParams change)
    {
        string text = item.Text;
        foreach (ContentChange edit in change.ContentChanges)
        {
            TextRange old = edit.Range is null ? new TextRange(0, text.Length) : new LineMap(text).ToText(edit.Range);
            text = string.Concat(text.AsSpan(0, old.Start), edit.Text, text.AsSpan(old.End));
        }

        return new OpenFile(item with { Text = text, Version = change.TextDocument.Version }, read) { Memory = Memory };
    }
}
