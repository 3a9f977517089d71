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
}
