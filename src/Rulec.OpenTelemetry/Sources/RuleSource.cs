using Rulec.Services.Pipeline;

namespace Rulec.Services.Sources;

/// <summary>Where a rule and its later versions come from.</summary>
internal abstract class RuleSource(RulecOptions options)
{
    public RulecOptions Options { get; } = options;

    /// <summary>What counters and messages call the rule.</summary>
    public abstract string Name { get; }

    /// <summary>The first version. It throws if there is none, which fails the start.</summary>
    public abstract CompiledRule Open();

    /// <summary>Offers each later version to <paramref name="load"/>, which throws if it cannot run it.</summary>
    public abstract IDisposable? Watch(CompiledRule first, Action<CompiledRule> load, RuleReport report);
}
