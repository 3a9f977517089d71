using Rulec.Model;
using Rulec.Runtime.Rules;

namespace Rulec.Interpret;

internal sealed class InterpretedCode(RuleProgram program, Interpreter interpreter) : IRuleCode
{
    // Bound at once, so that state such as metrics exists before the first run, as it does in IL.
    private readonly Func<Context, Value>? _predicate = Bind(program.Predicate, interpreter);
    private readonly Func<Context, Value>? _evaluator = Bind(program.Evaluator, interpreter);
    private readonly Func<Context, Value>? _mutator = Bind(program.Mutator, interpreter);

    public Backend Backend => Backend.Interpreter;

    public Func<Context, bool> CreatePredicate() => context => _predicate!(context).Bits != 0;

    public Func<Context, Value> CreateEvaluator() => _evaluator!;

    public Action<Context> CreateMutator() => context => _mutator!(context);

    private static Func<Context, Value>? Bind(Node? body, Interpreter interpreter) =>
        body is null ? null : interpreter.Bind(body);
}
