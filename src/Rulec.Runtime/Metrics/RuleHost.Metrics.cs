using Rulec.Runtime.Metrics;

namespace Rulec.Runtime.Rules;

// Both are used only under the gate, or while the rule is being made.
public sealed partial class RuleHost
{
    internal MetricStore Metrics { get; }

    internal LineState Line { get; }
}
