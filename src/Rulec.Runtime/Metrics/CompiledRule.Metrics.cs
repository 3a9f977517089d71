namespace Rulec;

public sealed partial class CompiledRule
{
    /// <summary>The metrics of this instance of the rule. A rule that declares none has no samples.</summary>
    public RuleMetrics Metrics => field ??= new RuleMetrics(this);
}
