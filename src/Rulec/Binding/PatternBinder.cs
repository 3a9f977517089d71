using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Patterns;
using Rulec.Settings;

namespace Rulec.Binding;

/// <summary>Brings regular expressions into the tree.</summary>
internal static class PatternBinder
{
    /// <summary>A constant pattern, or null after reporting what is wrong with it.</summary>
    public static Prepared? Prepare(string source, PatternFlavor flavor, SourceSpan span, Compilation compilation)
    {
        int maxSize = compilation.Options.Limits.PatternLength;
        if (PatternParser.TryParse(source, flavor, out ParsedPattern? pattern, out PatternError? error, maxSize))
        {
            return Prepared.Pattern(pattern);
        }

        // The very place can be shown only where the pattern is written as it reads, with no escape or fragment.
        int start = span.Text.IndexOf(source, StringComparison.Ordinal);
        SourceSpan place = start < 0 ? span : span.Slice(start + error.Offset, error.Length);
        compilation.Diagnostics.Error(DiagnosticCode.InvalidPattern, place, $"invalid pattern: {error.Message}");
        return null;
    }

    /// <summary>
    /// The <see cref="Pattern"/> that a string stands for, or null after reporting what is wrong with a constant one.
    /// </summary>
    public static Node? Bind(Node text, PatternFlavor flavor, SourceSpan span, Compilation compilation) =>
        Literals.TryGetValue(text, compilation.Options.Limits, out Value value)
        && value.TryGetString(out string? source)
            ? Prepare(source, flavor, span, compilation)
            : Call.To(typeof(PatternOperations), nameof(PatternOperations.FromText), text, Constant.Of(flavor));

    /// <summary>
    /// Makes the expansion of a constant <see cref="Grok"/> a constant pattern, so that it gets a matcher of its own.
    /// Any other node stays as it is.
    /// </summary>
    public static Node Expose(Node node) =>
        node is Prepared
        && node.Type == typeof(Grok)
        && Interpreter.TryEvaluate(node, out Value value, out _)
        && value.Reference is Grok grok
            ? Prepared.Once(Call.To(typeof(Grok), nameof(Grok.With), node, Prepared.Pattern(grok.Syntax)))
            : node;

    /// <summary>Reports a constant pattern of a tree, or of its recipes, that is longer than a lowered limit.</summary>
    public static void CheckLengths(Node body, int maxLength, SourceSpan whole, DiagnosticBag diagnostics)
    {
        if (maxLength >= PatternParser.UsualSize)
        {
            return;
        }

        foreach (Prepared prepared in body.Walk().Select(node => (node as Match)?.Pattern ?? node).OfType<Prepared>())
        {
            if (prepared.Recipe.Pattern is not { } pattern)
            {
                CheckLengths(prepared.Recipe.Body, maxLength, whole, diagnostics);
            }
            else if (pattern.Source.Length > maxLength)
            {
                int start = whole.Text.IndexOf(pattern.Source, StringComparison.Ordinal);
                diagnostics.Error(
                    DiagnosticCode.LimitExceeded,
                    start < 0 ? whole : whole.Slice(start, pattern.Source.Length),
                    $"a pattern is longer than {Prose.Count(maxLength, "character")}");
                return;
            }
        }
    }

    /// <summary>
    /// Whether a <see cref="Pattern"/> matches some text. It can fail only if it may need backtracking.
    /// </summary>
    public static Node IsMatch(Node pattern, Node input) => pattern is Prepared { Recipe.Pattern.IsLinear: true } linear
        ? new Match(linear, input)
        : Call.To(typeof(Pattern), nameof(Pattern.IsMatchInTime), pattern, input);
}
