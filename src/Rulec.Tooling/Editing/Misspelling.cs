using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;

namespace Rulec.Tooling.Editing;

/// <summary>The word that a "did you mean" is about, and the name to put in its place.</summary>
internal sealed partial record Misspelling(SourceSpan Word, string Meant)
{
    /// <summary>How far before a diagnostic its word may be: a parameter's name is before the marked value.</summary>
    private const int Reach = 200;

    [GeneratedRegex(@"\$?[\w.]+")]
    private static partial Regex Name { get; }

    public static Misspelling? Of(Diagnostic diagnostic)
    {
        if (Spelling.SuggestedBy(diagnostic.Help) is not { } meant || diagnostic.Span.Source is not { } source)
        {
            return null;
        }

        SourceSpan marked = WithoutMarks(diagnostic.Span, meant);
        int reach = Math.Min(Reach, diagnostic.Span.Start);
        SourceSpan before = source.Whole.Slice(diagnostic.Span.Start - reach, reach);
        SourceSpan[] inside = [.. WordsOf(marked).Append(marked).Where(IsNear)];
        SourceSpan[] previous = [.. WordsOf(before).TakeLast(1).Where(IsNear)];

        // The message usually names the word. A path without its context is not near the path that is suggested.
        SourceSpan[] named = [.. inside.Concat(previous).Where(IsNamed)];
        SourceSpan[] candidates = [.. named, .. inside, .. IsNamed(marked) && !IsToken() ? [marked] : previous];
        return candidates is [SourceSpan word, ..] ? new Misspelling(word, meant) : null;

        bool IsNear(SourceSpan span) => Spelling.Suggest(span.Text, [meant]) is not null;
        bool IsNamed(SourceSpan span) => diagnostic.Message.Contains($"'{span.Text}'", StringComparison.Ordinal);

        // A parser names the token that it stopped at, which may be the one after the misspelt word.
        bool IsToken() => diagnostic.Code == DiagnosticBag.NameOf(DiagnosticCode.UnexpectedToken);
    }

    private static IEnumerable<SourceSpan> WordsOf(SourceSpan span) =>
        Name.Matches(span.Text).Select(word => span.Slice(word.Index, word.Length));

    /// <summary>A name without the quotes around it, or the sign before it, that the suggestion lacks.</summary>
    private static SourceSpan WithoutMarks(SourceSpan span, string meant) => span.Text switch
    {
        ['"', .., '"'] or ['\'', .., '\''] => span.Slice(1, span.Length - 2),
        [('$' or '@') and var sign, ..] when !meant.StartsWith(sign) => span.Slice(1, span.Length),
        _ => span,
    };
}
