using System.Reflection;
using System.Runtime.CompilerServices;
using Rulec.IL;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Values;

namespace Rulec.Emit;

/// <summary>One instance of a rule whose methods were emitted into this process.</summary>
internal sealed class DynamicCode : IRuleCode
{
    private readonly EmittedRule _methods;
    private readonly object?[] _constants;

    public DynamicCode(EmittedRule methods, RuleHost host)
    {
        // A dynamic method is compiled once. If the tags exist by then, it carries no check that they do.
        RuntimeHelpers.RunClassConstructor(typeof(ScalarTag).TypeHandle);
        _methods = methods;
        _constants = CreateConstants(methods.Constants, host);
    }

    public Backend Backend => Backend.IL;

    /// <summary>Fills the array that a pool describes. Recipes run once, so they are interpreted.</summary>
    public static object?[] CreateConstants(ConstantPool pool, RuleHost host)
    {
        var interpreter = new Interpreter(host);
        object?[] constants = new object?[pool.Size];
        constants[ConstantPool.HostSlot] = host;
        foreach (Recipe recipe in pool.Recipes)
        {
            constants[pool.SlotOf(recipe)] = Boxing.ToObject(interpreter.Prepare(recipe), recipe.Body.Type);
        }

        foreach ((Recipe recipe, MethodInfo matcher) in pool.Matchers)
        {
            ((Pattern)constants[pool.SlotOf(recipe)]!).Attach(matcher.CreateDelegate<Matcher>(constants));
        }

        return constants;
    }

    public Func<Context, bool> CreatePredicate() => _methods.Predicate!.CreateDelegate<Func<Context, bool>>(_constants);

    public Func<Context, Value> CreateEvaluator() =>
        _methods.Evaluator!.CreateDelegate<Func<Context, Value>>(_constants);

    public Action<Context> CreateMutator() => _methods.Mutator!.CreateDelegate<Action<Context>>(_constants);

    public Func<T, bool>? CreateDirectPredicate<T>() =>
        _methods.DirectPredicate?.CreateDelegate<Func<T, bool>>(_constants);
}
