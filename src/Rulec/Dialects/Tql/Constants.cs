using Rulec.Analysis;
using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Budgets;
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

    private const string TooLarge = "the constants of this rule are too large";
    private const string TooSlow = "the constants of this rule take too many steps";

    private readonly Dictionary<Recipe, Value> _values = [];
    private int _startValues;

    private Interpreter Interpreter => field ??= new Interpreter(new RuleHost(TimeProvider.System));

    private Context Context => field ??= StartBudgets();

    private bool IsSpent => Context.Room < 0 || Context.StepsLeft < 0;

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

        if (IsSpent || IsTooDeep(node, span))
        {
            return Constant.Null;
        }

        if (!TryEvaluate(node, span, out Value value))
        {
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

        // A recipe cannot report an error, so the work is tried now, unless that would call a user's function.
        Node start = new Block([StartBudget(RoomAtStart), Admit(node).AsValue()]);
        bool isOurs = node.Walk().All(part => part is not Call { Operation.IsBuiltIn: false });
        return isOurs && !FitsSteps(start, span) ? Constant.Null : Prepared.State(Metering.Run(start, limits));
    }

    private Context StartBudgets()
    {
        var context = new Context { Limits = limits };
        Budget.Start(context, limits.Steps, Room);
        return context;
    }

    private bool TryEvaluate(Node node, SourceSpan span, out Value value)
    {
        value = Evaluate(Admit(node).AsValue(), span);
        if (IsSpent)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, span, Context.StepsLeft < 0 ? TooSlow : TooLarge);
        }

        return !IsSpent;
    }

    private bool FitsSteps(Node start, SourceSpan span)
    {
        if (IsSpent)
        {
            return false;
        }

        long room = Context.Room;
        Evaluate(start, span);
        Context.Room = room;
        Context.ClearErrors();
        if (IsSpent)
        {
            diagnostics.Error(DiagnosticCode.LimitExceeded, span, TooSlow);
        }

        return !IsSpent;
    }

    private Value Evaluate(Node node, SourceSpan span) =>
        Interpreter.Bind(new Recover(Metering.Continue(node, limits), Constant.Null) { Span = span })(Context);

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
