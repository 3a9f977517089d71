using Rulec.Services.Pipeline;

namespace Rulec.Services.Sources;

/// <summary>A rule that never changes. Nothing here reaches the compiler, so trimming can leave that out.</summary>
internal sealed class CompiledSource(CompiledRule rule, RulecOptions options) : RuleSource(options)
{
    private readonly CompiledRule _rule = rule ?? throw new ArgumentNullException(nameof(rule));

    public override string Name => Path.GetFileName(_rule.Description.Source.FileName);

    public override CompiledRule Open() => _rule;

    public override IDisposable? Watch(CompiledRule first, Action<CompiledRule> load, RuleReport report) => null;
}
