using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Patterns;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PatternOperations
{
    private const long StepsToCompile = 100;

    /// <summary>A pattern that is known only when the rule runs. A bad one is a failure.</summary>
    public static Pattern FromText(string source, PatternFlavor flavor, ErrorSink errors)
    {
        int maxLength = errors.Limits.PatternLength;
        if (source.Length > maxLength)
        {
            return errors.Fail<Pattern>($"invalid pattern: it is longer than {maxLength} characters");
        }

        if (!Pattern.TryGetCached(source, flavor, out Pattern? pattern, out string? error, maxLength))
        {
            return errors.Fail<Pattern>($"invalid pattern: {error}");
        }

        // A cached pattern costs the same, so that the count does not depend on earlier items.
        errors.Spend(pattern.Parsed.Size * StepsToCompile);
        return pattern;
    }
}
