using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Rulec.Model;
using Rulec.Runtime.Rules;

namespace Rulec.Interpret;

/// <summary>
/// One instance of a rule that runs by walking its tree. It also makes what the rule's recipes describe.
/// </summary>
internal sealed class Interpreter(RuleHost host, Trace? trace = null)
{
    private const int VariablesOnStack = 8;

    private readonly Dictionary<Recipe, Value> _prepared = [];
    private readonly Dictionary<Routine, StrongBox<Func<Context, Value>>> _routines = [];

    public RuleHost Host { get; } = host;

    public Trace? Trace { get; } = trace;

    /// <summary>Runs a node that needs no input, as folding does. It gives false if anything in it fails.</summary>
    public static bool TryEvaluate(
        Node node, out Value value, [NotNullWhen(false)] out string? failure, RuleLimits? limits = null)
    {
        var context = new Context { Limits = limits ?? RuleLimits.Default };
        var interpreter = new Interpreter(new RuleHost(TimeProvider.System));
        value = interpreter.Bind(new Recover(node, Constant.Default(node.Type)))(context);
        failure = context.ErrorCount > 0 ? context.Errors[0].Message : null;
        return failure is null;
    }

    /// <summary>A delegate that evaluates a tree, whose root must recover from any failure in it.</summary>
    public Func<Context, Value> Bind(Node body) => Bind(body, Trace);

    /// <summary>
    /// The delegate of a routine. The box is still empty while a routine that invokes itself is built.
    /// </summary>
    public StrongBox<Func<Context, Value>> Bind(Routine routine)
    {
        if (_routines.TryAdd(routine, new StrongBox<Func<Context, Value>>()))
        {
            _routines[routine].Value = Bind(routine.Body, trace: null);
        }

        return _routines[routine];
    }

    /// <summary>The object that a recipe makes, the same each time.</summary>
    public Value Prepare(Recipe recipe)
    {
        if (!_prepared.TryGetValue(recipe, out Value value))
        {
            var body = new Recover(recipe.Body, Constant.Default(recipe.Body.Type));
            value = _prepared[recipe] = Bind(body, trace: null)(new Context());
        }

        return value;
    }

    /// <summary>Says what a recipe makes, so that it need not run.</summary>
    public void Provide(Recipe recipe, Value value) => _prepared[recipe] = value;

    private Func<Context, Value> Bind(Node body, Trace? trace)
    {
        var builder = new StepBuilder(this, trace);
        Step root = builder.Build(body);
        Value[] defaults = [.. builder.VariableDefaults];
        return context =>
        {
            var few = default(FewVariables);
            Span<Value> variables = defaults.Length <= VariablesOnStack ? few : new Value[defaults.Length];
            defaults.CopyTo(variables);
            var frame = new Frame(context, variables);
            return root(ref frame);
        };
    }

    [InlineArray(VariablesOnStack)]
    private struct FewVariables
    {
        private Value _first;
    }
}
