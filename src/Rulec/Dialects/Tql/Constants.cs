using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Rules;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

/// <summary>Evaluates what depends on no event, and writes the results as literals and recipes.</summary>
internal sealed class Constants(DiagnosticBag diagnostics, RuleLimits limits)
{
    /// <summary>The budget that all the constants of a rule share.</summary>
    private const long Room = 32L * 1024 * 1024;

    /// <summary>How many values may be computed when a pipeline starts, and the budget of each.</summary>
    private const int MaxStartValues = 100;
    private const long RoomAtStart = 4L * 1024 * 1024;

    private readonly Dictionary<Recipe, Value> _values = [];
    private int _startValues;

    private Interpreter Interpreter => field ??= new Interpreter(new RuleHost(TimeProvider.System));

    private Context Context => field ??= new Context { Room = Room, Limits = limits };

    public bool TryGetValue(Node node, out Value value)
    {
        if (node.Unboxed is Constant constant)
        {
            value = Boxing.FromObject(constant.Literal);
            return true;
        }

        value = Value.Null;
        return node is Prepared prepared && _values.TryGetValue(prepared.Recipe, out value);
    }

    public Node Of(Value value)
    {
        if (Literals.ToNode(value, typeof(Value)) is { } literal)
        {
            return literal;
        }

        // Most constants only go into a larger one, and are never written out.
        var recipe = new Recipe(typeof(Value), () => ConstantWriter.Write(value));
        _values[recipe] = value;
        Interpreter.Provide(recipe, value);
        return new Prepared(recipe);
    }

    /// <summary>The constant that a node evaluates to. What would be a warning on each event is reported now.</summary>
    public Node Fold(Node node, SourceSpan span)
    {
        if (TryGetValue(node, out _))
        {
            return node;
        }

        if (Context.Room < 0 || IsTooDeep(node, span))
        {
            return Constant.Null;
        }

        Value value = Interpreter.Bind(new Recover(Admit(node).AsValue(), Constant.Null) { Span = span })(Context);
        if (Context.Room < 0)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, span, "the constants of this rule are too large");
            return Constant.Null;
        }

        foreach (RuleError warning in Context.Errors)
        {
            diagnostics.Warning(DiagnosticCode.SurprisingMeaning, warning.Span, warning.Message);
        }

        Context.ClearErrors();
        return Of(value);
    }

    /// <summary>
    /// A node that is evaluated once for each instance of the rule, such as <c>now()</c> in a <c>let</c>.
    /// </summary>
    public Node AtStart(Node node, SourceSpan span)
    {
        if (node is Prepared)
        {
            return node;
        }

        if (IsTooDeep(node, span))
        {
            return Constant.Null;
        }

        if (++_startValues > MaxStartValues)
        {
            string message = $"more than {Prose.Count(MaxStartValues, "value")} depend on when the pipeline starts";
            diagnostics.Error(DiagnosticCode.LimitExceeded, span, message);
            return Constant.Null;
        }

        return Prepared.State(new Block([StartBudget(RoomAtStart), Admit(node).AsValue()]));
    }

    private bool IsTooDeep(Node node, SourceSpan span)
    {
        if (TreeDepth.FindExcess(node, span, limits) is not { } excess)
        {
            return false;
        }

        diagnostics.Error(DiagnosticCode.LimitExceeded, excess, Messages.NestedTooDeeply);
        return true;
    }
}
