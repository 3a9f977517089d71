using Rulec.Runtime.Rules;

namespace Rulec.Tooling.Playing;

/// <summary>Gets at the context of each run of a rule, which a driver keeps to itself.</summary>
/// <param name="rule">The rule.</param>
/// <param name="starting">Sees each item before the statements do.</param>
/// <param name="cancellation">Stops the rule, which then throws <see cref="OperationCanceledException"/>.</param>
internal sealed class WatchedCode(CompiledRule rule, Action<Context>? starting, CancellationToken cancellation)
    : IRuleCode
{
    public Backend Backend => rule.Backend;

    public static CompiledRule Around(CompiledRule rule, Action<Context>? starting, CancellationToken cancellation) =>
        new(rule.Description, new WatchedCode(rule, starting, cancellation), rule.Host);

    public Func<Context, bool> CreatePredicate() => context => Run(rule.Predicate, context);

    public Func<Context, Value> CreateEvaluator() => context => Run(rule.Evaluator, context);

    public Action<Context> CreateMutator()
    {
        Action<Context> mutator = rule.CreateUnguardedMutator();
        return context =>
        {
            starting?.Invoke(context);
            context.CancellationToken = cancellation;
            mutator(context);
            cancellation.ThrowIfCancellationRequested();
        };
    }

    private T Run<T>(Func<Context, T> run, Context context)
    {
        context.CancellationToken = cancellation;
        T result = run(context);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
