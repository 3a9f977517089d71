using Rulec.Runtime.Errors;
using Rulec.Runtime.Sets;

namespace Rulec;

public sealed partial class Context
{
    internal SetScan? SetScan { get; set; }

    /// <summary>Gives the latest errors, whose positions are <see cref="SetPlan.NumberedSites"/>, their own.</summary>
    internal void PlaceErrors(long first, SourceSpan[] sites)
    {
        for (int index = (int)Math.Min(first, MaxKeptErrors); index < _errors?.Count; index++)
        {
            // A pack has its own copy of that text. No rule that can fail is empty.
            if (_errors[index] is { Span.Source.Text: "" } error)
            {
                _errors[index] = new RuleError(error.Severity, error.Message, sites[error.Span.Start]);
            }
        }
    }
}
