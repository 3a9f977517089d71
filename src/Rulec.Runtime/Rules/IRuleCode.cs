namespace Rulec.Runtime.Rules;

/// <summary>
/// One instance of a rule on one back end. A delegate is made when it is first wanted, since making it runs the JIT.
/// </summary>
internal interface IRuleCode
{
    Backend Backend { get; }

    Func<Context, bool> CreatePredicate();

    Func<Context, Value> CreateEvaluator();

    Action<Context> CreateMutator();

    /// <summary>A predicate that takes the object itself, if the rule is typed and needs no context.</summary>
    Func<T, bool>? CreateDirectPredicate<T>() => null;
}
