using Rulec.Runtime.Rules;

namespace Rulec;

/// <summary>
/// A rule that is ready to run. Its delegates are thread-safe and do not throw for bad data: they record
/// <see cref="Context.Errors"/>. A rule that keeps state, such as metrics, runs on one item at a time.
/// </summary>
public sealed partial class CompiledRule
{
    private readonly IRuleCode _code;
    private Delegate? _directPredicate;

    internal CompiledRule(RuleDescription description, IRuleCode code, RuleHost host)
    {
        Description = description;
        _code = code;
        Host = host;
    }

    /// <summary>The language of the rule.</summary>
    public Dialect Dialect => Description.Dialect;

    /// <summary>How the rule runs.</summary>
    public Backend Backend => _code.Backend;

    /// <summary>The text of the rule.</summary>
    public string Source => Description.Source.Text;

    /// <summary>What compiled, but may not mean what its author thinks.</summary>
    public IReadOnlyList<Diagnostic> Warnings => Description.Warnings;

    /// <summary>The items that an OTTL rule is to run on, as given or inferred. Other rules have none.</summary>
    public ItemLevel? OttlContext => Description.Level;

    /// <summary>The parts of a context that the rule may read.</summary>
    public IReadOnlyList<FieldPath> Reads => Description.Reads;

    /// <summary>The parts of a context that the rule may change.</summary>
    public IReadOnlyList<FieldPath> Writes => Description.Writes;

    /// <summary>
    /// True if the rule has a <see cref="Predicate"/> and an <see cref="Evaluator"/>, false if it has a
    /// <see cref="Mutator"/>.
    /// </summary>
    public bool IsExpression => Description.IsExpression;

    /// <summary>Says whether the expression is true. Any other value, and an error, give false.</summary>
    /// <exception cref="InvalidOperationException">The rule is not an expression.</exception>
    public Func<Context, bool> Predicate =>
        field ??= IsExpression ? Guard(_code.CreatePredicate()) : throw NotAnExpression();

    /// <summary>Gives the value of the expression, or null after an error.</summary>
    /// <exception cref="InvalidOperationException">The rule is not an expression.</exception>
    public Func<Context, Value> Evaluator =>
        field ??= IsExpression ? Guard(_code.CreateEvaluator()) : throw NotAnExpression();

    /// <summary>Runs the statements.</summary>
    /// <exception cref="InvalidOperationException">
    /// The rule is an expression, needs a whole stream and so <see cref="Transform"/>, or names a format that only
    /// <c>rulec run</c> reads or writes.
    /// </exception>
    public Action<Context> Mutator => field ??= CreateMutator();

    internal RuleDescription Description { get; }

    internal RuleHost Host { get; }

    /// <summary>A <see cref="Mutator"/> that takes no lock, for a caller that holds the host's gate.</summary>
    internal Action<Context> CreateUnguardedMutator() => _code.CreateMutator();

    internal Func<T, bool>? FindDirectPredicate<T>() =>
        (Func<T, bool>?)(_directPredicate ??= _code.CreateDirectPredicate<T>());

    private static InvalidOperationException NotAnExpression() =>
        new("This rule is made of statements, so it gives no value. Use Mutator.");

    private static InvalidOperationException NoStatements() =>
        new("This rule is an expression, so it changes nothing. Use Predicate or Evaluator.");
}
