using Rulec.Runtime.Objects;
using Rulec.Runtime.Rules;

namespace Rulec;

/// <summary>
/// A rule that runs on objects of one type, and gives the answer that it would give on their JSON. Its delegates are
/// thread-safe and do not throw for bad data. To see a run's errors, call a method that takes a <see cref="Context"/>.
/// </summary>
/// <typeparam name="T">The type whose properties are the rule's fields.</typeparam>
public sealed class CompiledRule<T>
{
    private readonly CompiledRule _rule;

    internal CompiledRule(CompiledRule rule) => _rule = rule;

    /// <inheritdoc cref="CompiledRule.Dialect"/>
    public Dialect Dialect => _rule.Dialect;

    /// <inheritdoc cref="CompiledRule.Backend"/>
    public Backend Backend => _rule.Backend;

    /// <inheritdoc cref="CompiledRule.Source"/>
    public string Source => _rule.Source;

    /// <inheritdoc cref="CompiledRule.Warnings"/>
    public IReadOnlyList<Diagnostic> Warnings => _rule.Warnings;

    /// <summary>The fields that the rule may read, by their names in JSON.</summary>
    public IReadOnlyList<FieldPath> Reads => _rule.Reads;

    /// <summary>The fields that the rule may set, by their names in JSON.</summary>
    public IReadOnlyList<FieldPath> Writes => _rule.Writes;

    /// <inheritdoc cref="CompiledRule.IsExpression"/>
    public bool IsExpression => _rule.IsExpression;

    /// <inheritdoc cref="CompiledRule.Predicate"/>
    public Func<T, bool> Predicate => field ??= _rule.FindDirectPredicate<T>() ?? OnSpareContext(_rule.Predicate);

    /// <inheritdoc cref="CompiledRule.Evaluator"/>
    public Func<T, Value> Evaluator => field ??= OnSpareContext(_rule.Evaluator);

    /// <inheritdoc cref="CompiledRule.Mutator"/>
    public Action<T> Mutator => field ??= OnSpareContext(_rule.Mutator);

    /// <summary>Does as <see cref="Predicate"/> does, and records any errors on a context.</summary>
    /// <exception cref="InvalidOperationException">The rule is not an expression.</exception>
    public bool Test(T item, Context context) => RunOn(item, context, _rule.Predicate);

    /// <summary>Does as <see cref="Evaluator"/> does, and records any errors on a context.</summary>
    /// <exception cref="InvalidOperationException">The rule is not an expression.</exception>
    public Value Evaluate(T item, Context context) => RunOn(item, context, _rule.Evaluator);

    /// <summary>Does as <see cref="Mutator"/> does, and records any errors on a context.</summary>
    /// <returns>False if the statements dropped the item, as <c>where</c> does.</returns>
    /// <exception cref="InvalidOperationException">The rule is an expression.</exception>
    public bool Run(T item, Context context)
    {
        Action<Context> mutator = _rule.Mutator;
        if (!ItemScope<T>.Admits(item, context))
        {
            return false;
        }

        using var scope = new ItemScope<T>(context, item);
        mutator(context);
        return !context.IsDropped;
    }

    private static TResult RunOn<TResult>(T item, Context context, Func<Context, TResult> run)
        where TResult : struct
    {
        if (!ItemScope<T>.Admits(item, context))
        {
            return default;
        }

        using var scope = new ItemScope<T>(context, item);
        return run(context);
    }

    private static Func<T, TResult> OnSpareContext<TResult>(Func<Context, TResult> run)
        where TResult : struct => item =>
    {
        using var spare = new SpareContext();
        return RunOn(item, spare.Context, run);
    };

    private static Action<T> OnSpareContext(Action<Context> mutator) => item =>
    {
        using var spare = new SpareContext();
        if (ItemScope<T>.Admits(item, spare.Context))
        {
            using var scope = new ItemScope<T>(spare.Context, item);
            mutator(spare.Context);
        }
    };
}
