using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Patterns;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PatternOperations
{
    /// <summary>A pattern that is known only when the rule runs. A bad one is a failure.</summary>
    public static Pattern FromText(string source, PatternFlavor flavor, ErrorSink errors)
    {
        int maxLength = errors.Limits.PatternLength;
        if (source.Length > maxLength)
        {
            return errors.Fail<Pattern>($"invalid pattern: it is longer than {maxLength} characters");
        }

        return Pattern.TryGetCached(source, flavor, out Pattern? pattern, out string? error, maxLength)
            ? pattern
            : errors.Fail<Pattern>($"invalid pattern: {error}");
    }
}
