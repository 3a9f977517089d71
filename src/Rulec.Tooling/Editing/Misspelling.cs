using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;

namespace Rulec.Tooling.Editing;

/// <summary>The word that a "did you mean" is about, and the name to put in its place.</summary>
internal sealed partial record Misspelling(SourceSpan Word, string Meant)
{
    /// <summary>How far before a diagnostic its word may be: a parameter's name is before the marked value.</summary>
    private const int Reach = 200;

    [GeneratedRegex(@"[\w.]+")]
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
        SourceSpan[] near =
        [
            .. WordsOf(marked).Append(marked).Concat(WordsOf(before).TakeLast(1))
                .Where(word => Spelling.Suggest(word.Text, [meant]) is not null),
        ];
        bool IsNamed(SourceSpan word) => diagnostic.Message.Contains($"'{word.Text}'", StringComparison.Ordinal);

        // A path without its context is not near the whole path that is suggested for it.
        SourceSpan found = near.Append(marked).Where(IsNamed).Concat(near).FirstOrDefault();
        return found.IsKnown ? new Misspelling(found, meant) : null;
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
