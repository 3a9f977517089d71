using Rulec.Compiling;
using Rulec.Runtime.Rules;

namespace Rulec.Tooling.Measuring;

internal sealed class RuleSubject(AnalyzedRule rule) : ISubject
{
    public RuleDescription Description => rule.Description;

    public Func<CompiledRule> Build(CompileOptions options) => new RuleTemplate(rule, options).Instantiate;

    public ISubject Reanalyze(CompileOptions options) =>
        new RuleSubject(Pipeline.Analyze(Description.Source.Text, options, out _)!);

    public StatementCost[] Profile(CompileOptions options, Sample sample, TimeSpan time) =>
        StatementProfile.Measure(rule, options, sample, time);
}
