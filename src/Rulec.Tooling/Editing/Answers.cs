namespace Rulec.Tooling.Editing;

// What a RuleDocument answers. All documentation is Markdown.

/// <summary>A diagnostic, and the edit that mends it if it suggests a name.</summary>
internal sealed record Problem(TextRange Range, Severity Severity, string Code, string Message, string? Help, Fix? Fix);

internal sealed record Fix(string Title, TextRange Range, string NewText);

internal enum CompletionKind
{
    Function,
    Operator,
    Keyword,
    Path,
    Enum,
    Parameter,
    Variable,
    Capture,
}

/// <param name="Label">The text to show and to insert.</param>
/// <param name="Kind">What it names.</param>
/// <param name="Detail">Its signature or its type, as plain text.</param>
/// <param name="Documentation">What it does.</param>
internal sealed record Completion(
    string Label, CompletionKind Kind, string? Detail = null, string? Documentation = null);

/// <param name="Replaced">What has been typed of the word, which an item replaces.</param>
/// <param name="Items">All that may stand there. The editor filters them by what has been typed.</param>
internal sealed record Completions(TextRange Replaced, IReadOnlyList<Completion> Items);

/// <param name="Label">The name, the parameters and the result.</param>
/// <param name="Parameters">Where each parameter stands in the label.</param>
/// <param name="Documentation">What it does.</param>
internal sealed record CallSignature(string Label, IReadOnlyList<TextRange> Parameters, string? Documentation);

/// <summary>The forms of a call. The active parameter is past the last where there are too many arguments.</summary>
internal sealed record SignatureHelp(IReadOnlyList<CallSignature> Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record Hover(TextRange Range, string Markdown);

/// <summary>Where a name is declared: in the document itself, or in another file, whose text this has.</summary>
internal sealed record Definition(string FileName, string Text, TextRange Range);
