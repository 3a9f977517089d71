using Rulec.Runtime.Rules;
using Rulec.Sets;

namespace Rulec.Tooling.Measuring;

/// <summary>A set, measured as the predicate that any of its rules matches.</summary>
internal sealed class SetSubject(AnalyzedSet set) : ISubject
{
    public RuleDescription Description => set.Code.Description;

    public Func<CompiledRule> Build(CompileOptions options) => () => new CompiledRule(
        Description, new AnyMatch(set.Instantiate(options)), new RuleHost(options.TimeProvider));

    public ISubject Reanalyze(CompileOptions options) => new SetSubject(SetPipeline.Analyze(set.Entries, out _)!);

    // The rules share their code, so no part of it is any one rule's.
    public StatementCost[] Profile(CompileOptions options, Sample sample, TimeSpan time) => [];

    private sealed class AnyMatch(RuleSet set) : IRuleCode
    {
        private readonly int[] _matches = new int[set.Names.Count];

        public Backend Backend => set.Backend;

        public Func<Context, bool> CreatePredicate() => Holds;

        public Func<Context, Value> CreateEvaluator() => context => Holds(context);

        public Action<Context> CreateMutator() => context => Holds(context);

        private bool Holds(Context context) => set.Match(context, _matches) > 0;
    }
}
