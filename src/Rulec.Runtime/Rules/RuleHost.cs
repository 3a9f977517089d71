using System.ComponentModel;
using Rulec.Runtime.Metrics;

namespace Rulec.Runtime.Rules;

/// <summary>What the application gives one instance of a rule. A function asks for it with a parameter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class RuleHost
{
    internal RuleHost(TimeProvider clock, RuleLimits? limits = null)
    {
        Clock = clock;
        Limits = limits ?? RuleLimits.Default;
        Metrics = new MetricStore(clock);
        Line = new LineState(clock, Limits.TextLength);
    }

    internal TimeProvider Clock { get; }

    internal RuleLimits Limits { get; }

    /// <summary>Gives the text of a named secret, or null for a name that it does not know.</summary>
    internal Func<string, string?>? SecretResolver { get; init; }

    /// <summary>Whether the rule will let no more items through, so that reading may stop.</summary>
    internal bool IsFinished { get; set; }

    /// <summary>Held while a rule that keeps state runs on an item, and by whoever reads that state.</summary>
    internal Lock Gate { get; } = new();
}
