using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Formats;

/// <summary>A grok expression: the regular expression that it stands for, and the field of each group.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Grok
{
    /// <summary>How many bounds of groups a caller may keep on the stack.</summary>
    internal const int BoundsOnStack = 256;

    private Grok(Pattern pattern, GrokField[] fields) => (Pattern, Fields) = (pattern, fields);

    internal Pattern Pattern { get; }

    internal ParsedPattern Syntax => Pattern.Parsed;

    /// <summary>The field of each group, by its number. Group 0 is the whole match.</summary>
    internal GrokField[] Fields { get; }

    /// <summary>The same expression, matching through an equal pattern that has code of its own.</summary>
    public Grok With(Pattern pattern) => new(pattern, Fields);

    /// <summary>An expression in RE2 syntax that is found anywhere in a text, or null after a failure.</summary>
    internal static Grok? ToSearch(string expression, GrokExpander expander, ErrorSink errors) =>
        Create(expander, [(expander.Expand(expression), PatternFlavor.Re2)], errors);

    /// <summary>
    /// An expression in Perl's syntax that must match a whole text, or null after a failure. It matches in linear time
    /// unless it needs what only a backtracking engine has.
    /// </summary>
    internal static Grok? ToMatchWhole(string expression, GrokExpander expander, ErrorSink errors)
    {
        string regex = $"(?s:{expander.Expand(expression)})";
        return Create(expander, [($@"\A{regex}\z", PatternFlavor.Re2), (regex, PatternFlavor.Java)], errors);
    }

    /// <summary>As <see cref="ToSearch"/>, but the expression may also use what only Java's syntax has.</summary>
    internal static Grok? ToSearchWithLookAround(string expression, GrokExpander expander, ErrorSink errors)
    {
        string regex = expander.Expand(expression);
        return Create(
            expander, [(regex, PatternFlavor.Re2), ($"(?s:.*?)(?:{regex})(?s:.*)", PatternFlavor.Java)], errors);
    }

    /// <summary>The same expression, with other names for its fields.</summary>
    internal Grok With(GrokField[] fields) => new(Pattern, fields);

    private static Grok? Create(
        GrokExpander expander, ReadOnlySpan<(string Source, PatternFlavor Flavor)> readings, ErrorSink errors)
    {
        string? problem = expander.Problem;
        foreach ((string source, PatternFlavor flavor) in problem is null ? readings : [])
        {
            if (Pattern.TryGetCached(source, flavor, out Pattern? pattern, out problem))
            {
                return new Grok(pattern, [.. pattern.GroupNames.Select(expander.FieldOf)]);
            }
        }

        return errors.Fail<Grok>($"invalid grok pattern: {problem}");
    }
}
