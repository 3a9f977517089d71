using Rulec.Runtime.Rules;

namespace Rulec.Tooling.Playing;

/// <summary>Makes a rule cancellable, though a driver keeps its context to itself.</summary>
internal sealed class CancellableCode(CompiledRule rule, CancellationToken cancellation) : IRuleCode
{
    public Backend Backend => rule.Backend;

    /// <summary>The same rule, which throws <see cref="OperationCanceledException"/> when it is cancelled.</summary>
    public static CompiledRule Around(CompiledRule rule, CancellationToken cancellation) =>
        new(rule.Description, new CancellableCode(rule, cancellation), rule.Host);

    public Func<Context, bool> CreatePredicate() => context => Run(rule.Predicate, context);

    public Func<Context, Value> CreateEvaluator() => context => Run(rule.Evaluator, context);

    public Action<Context> CreateMutator()
    {
        Action<Context> mutator = rule.CreateUnguardedMutator();
        return context =>
        {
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
