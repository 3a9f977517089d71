using Rulec.Model;
using Rulec.Runtime.Budgets;

namespace Rulec.Analysis;

/// <summary>
/// Makes a tree pay for its loops, searches and functions. A test that fails records an error and leaves the whole
/// tree, past every <see cref="Recover"/>. This runs after the optimiser, and the back ends run what it writes like
/// any other node, so they count alike. A tree with nothing to pay for stays as it is.
/// </summary>
internal sealed class Metering
{
    // The steps in one turn of a loop for a call that cannot fail, one that can, and one that has a price.
    private const int StepsOfCall = 3;
    private const int StepsOfRisk = 25;
    private const int StepsOfFunction = 100;

    /// <summary>Short searches outside loops are not counted. Together they take at most this share.</summary>
    private const int FreeShare = 8;

    private readonly Exit _stop = new("out of budget");

    // The nodes that were given a test, and those with such a node in them that no start comes before yet.
    private readonly HashSet<Node> _payers = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Node> _spending = new(ReferenceEqualityComparer.Instance);

    private readonly RuleLimits _limits;
    private readonly int? _siteNumber;
    private readonly bool _countsBytes;
    private readonly bool _builds;
    private readonly SearchCharge _searching = new(FreeSteps: 0, Start: null);

    /// <summary>Set where only searches and copies spend, so that a run on small values starts no budget.</summary>
    private readonly Variable? _isStarted;

    private Metering(Node root, RuleLimits limits, int? siteNumber, bool isStarted)
    {
        (_limits, _siteNumber, _countsBytes) = (limits, siteNumber, true);
        int searches = 0;
        bool canWait = true;
        foreach (Node node in root.Walk())
        {
            Price? price = (node as Call)?.Operation.Price;
            _countsBytes &= price is not { KeepsRoom: true };
            _builds |= price is { Product: Product.Result };
            searches += node is Match || price?.Search is not null ? 1 : 0;
            canWait &= node is not While { IsOverItems: false } && price is not { NeedsBudget: true };
        }

        if (!isStarted)
        {
            _isStarted = canWait ? new Variable("is started", typeof(bool)) : null;
            long freeSteps = Math.Min(limits.Steps, RuleLimits.UsualSteps) / FreeShare / Math.Max(1, searches);
            _searching = new(freeSteps, _isStarted is null ? null : StartOnce(_isStarted));
        }
    }

    public static RuleProgram Run(RuleProgram program, RuleLimits limits) =>
        program.Map(body => Run(body, limits, program.WhenStopped));

    /// <summary>A tree that starts a budget and keeps to it. If it is stopped, its value is a default.</summary>
    /// <param name="root">The tree.</param>
    /// <param name="limits">The size of the budget.</param>
    /// <param name="whenStopped">A statement to run after the error is recorded.</param>
    /// <param name="siteNumber">Where that error lies, for code that the rules of a set share.</param>
    public static Node Run(Node root, RuleLimits limits, Node? whenStopped = null, int? siteNumber = null)
    {
        var metering = new Metering(root, limits, siteNumber, isStarted: false);
        return metering.Enclose(metering.Start(metering.Charge(root, isInLoop: false)), whenStopped);
    }

    /// <summary>The same for a tree with no context. It keeps its budget on the thread, and records no error.</summary>
    public static Node RunWithoutContext(Node root, RuleLimits limits) => Run(root, limits).Rewrite(node => node switch
    {
        Ambient when node == Ambient.Context => Charges.Ask(nameof(Budget.OfThread)),
        Call { Operation.Method: { Name: nameof(Budget.Stop) } method } when method.DeclaringType == typeof(Budget) =>
            Constant.Nothing,
        _ => node,
    });

    /// <summary>A tree that draws on a budget which its caller has started.</summary>
    public static Node Continue(Node root, RuleLimits limits)
    {
        var metering = new Metering(root, limits, siteNumber: null, isStarted: true);
        return metering.Enclose(metering.Charge(root, isInLoop: false), whenStopped: null);
    }

    /// <summary>The steps for running a tree once, without its own loops and whatever the data adds.</summary>
    private static long WeightOf(Node node)
    {
        long weight = node switch
        {
            Call { Operation.Price: { IsScan: false, KeepsRoom: false } } => StepsOfFunction,
            Call call => call.Operation.CanFail ? StepsOfRisk : StepsOfCall,
            _ => 0,
        };
        foreach (Node child in node is While ? [] : node.Children)
        {
            weight += WeightOf(child);
        }

        return weight;
    }

    /// <summary>The most turns of a loop that counts up to a bound which is cheap to ask for again.</summary>
    private static Node? TurnsOf(While loop) =>
        loop.Test is Compare { Operator: CompareOperator.Less, Left: Load, Right: var bound }
        && bound.Type == typeof(long)
        && bound.Walk().All(node => node is Load or Call { Operation: { IsPure: true, CanFail: false } })
            ? bound
            : null;

    /// <summary>Moves a value to a variable, so that a test can look at it too.</summary>
    private static Node Hold(Node node, List<Node> steps)
    {
        if (node.Unboxed is Constant or Ambient or Prepared)
        {
            return node;
        }

        var variable = new Variable("operand", node.Unboxed.Type);
        steps.Add(variable.Store(node.Unboxed));
        return variable.Load().As(node.Type);
    }

    private static Call Lend(bool isLent) => Charges.Ask(nameof(Budget.Lend), Constant.Of(isLent));

    private Node Enclose(Node body, Node? whenStopped)
    {
        if (_payers.Count == 0)
        {
            return body;
        }

        if (body.Type != typeof(void))
        {
            var result = new Variable("result", body.Type);
            return new Block([new Leavable(_stop, result.Store(body)), result.Load()]);
        }

        var end = new Exit("finished");
        return whenStopped is null
            ? new Leavable(_stop, body)
            : new Leavable(end, Block.Statements(new Leavable(_stop, new Block([body, new Leave(end)])), whenStopped));
    }

    /// <summary>Starts the budget as late as it can, so that a run which never spends never starts one.</summary>
    private Node Start(Node node)
    {
        if (!_spending.Contains(node))
        {
            return node;
        }

        Node[] children = [.. node.Children];
        int only = Array.FindIndex(children, _spending.Contains);
        if (!_payers.Contains(node) && only == Array.FindLastIndex(children, _spending.Contains))
        {
            children[only] = Start(children[only]);
            return node.WithChildren(children);
        }

        return new Block([_isStarted is null ? StartBudget() : _isStarted.Store(Constant.False), node]);
    }

    private Conditional StartOnce(Variable isStarted) =>
        Conditional.If(new Not(isStarted.Load()), new Block([isStarted.Store(Constant.True), StartBudget()]));

    private Call StartBudget()
    {
        Node steps = Constant.Of(_limits.Steps);
        Node bytes = Constant.Of((long)_limits.ValueBytes);
        return Charges.Ask(nameof(Budget.Start), _countsBytes ? [steps, bytes] : [steps]);
    }

    private SearchCharge Searching(bool isInLoop) => isInLoop ? _searching with { FreeSteps = 0 } : _searching;

    private Node Charge(Node node, bool isInLoop)
    {
        Node[] children = node.Children;
        Node[]? changed = null;
        bool spends = false;
        for (int index = 0; index < children.Length; index++)
        {
            Node child = Charge(children[index], isInLoop || node is While { IsOverItems: false });
            if (!ReferenceEquals(child, children[index]))
            {
                changed ??= [.. children];
                changed[index] = child;
                spends |= _spending.Contains(child);
            }
        }

        Node rebuilt = changed is null ? node : node.WithChildren(changed);
        if (rebuilt is While { IsOverItems: true } items)
        {
            return spends ? items.WithChildren([items.Test, Start(items.Body)]) : items;
        }

        Node charged = rebuilt switch
        {
            While loop => ChargeLoop(loop, (While)node),
            Match match => ChargeMatch(match, isInLoop),
            Call { Operation.Price: { } price } call when !price.IsScan || isInLoop || _builds =>
                ChargeCall(call, price, isInLoop),
            Recover recover when spends => CheckOnFailure(recover),
            _ => rebuilt,
        };
        if (!ReferenceEquals(charged, rebuilt))
        {
            _payers.Add(charged);
        }

        if (spends || _payers.Contains(charged))
        {
            _spending.Add(charged);
        }

        return charged;
    }

    private Node ChargeLoop(While loop, While original)
    {
        long weight = StepsOfCall + WeightOf(original.Test) + WeightOf(original.Body);
        if (TurnsOf(original) is not { } turns)
        {
            return loop.WithChildren([loop.Test, new Block([Test(Charges.Spend(weight)), loop.Body])]);
        }

        Node all = new Arithmetic(ArithmeticOperator.Multiply, turns, Constant.Of(weight));
        return new Block([Test(Charges.Ask(nameof(Budget.Spend), all)), loop]) { Span = loop.Span };
    }

    private Block ChargeMatch(Match match, bool isInLoop)
    {
        // The rare rehearsal makes a pattern of its own, since naming the prepared one would emit a second matcher.
        List<Node> steps = [];
        Node text = Hold(match.Input, steps);
        Recipe recipe = match.Pattern.Recipe;
        steps.Add(Test(Searching(isInLoop).Test(text, recipe.Body, recipe.Pattern, Search.First)));
        return new Block([.. steps, match.WithChildren([text])]) { Span = match.Span };
    }

    private Node ChargeCall(Call original, Price price, bool isInLoop)
    {
        List<Node> steps = [];
        var call = (Call)original.WithChildren([.. original.Arguments.Select(argument => Hold(argument, steps))]);
        var charges = new Charges(price, call, _countsBytes);
        Node[] before = [.. charges.Before(Searching(isInLoop))];
        Variable? variable = call.Type == typeof(void) ? null : new Variable("result", call.Type);
        Node result = variable is null ? Constant.Nothing : variable.Load();
        Node? after = charges.After(result);
        if (before.Length == 0 && after is null)
        {
            return original;
        }

        steps.AddRange(before.Length == 0 ? [] : [Test(Logical.And(before))]);
        Node run = after is null || variable is null ? call : variable.Store(call);
        steps.AddRange(price.SpendsItself ? [Lend(true), run, Lend(false)] : [run]);
        steps.AddRange(after is null ? [] : [Test(after), result]);
        return new Block([.. steps]) { Span = call.Span };
    }

    /// <summary>A call that runs out of steps by itself fails as any call does, but the run must not go on.</summary>
    private Node CheckOnFailure(Recover recover) =>
        recover.Body.Walk().Any(node => node is Call { Operation.Price.SpendsItself: true })
            ? recover.WithChildren([recover.Body, new Block([Lend(false), Test(Charges.Spend(0)), recover.Fallback])])
            : recover;

    // if (!mayGoOn) { record an error; goto stop; }
    private Conditional Test(Node mayGoOn)
    {
        Node report = new Recover(Charges.Ask(nameof(Budget.Stop)) with { SiteNumber = _siteNumber }, Constant.Nothing);
        return Conditional.If(new Not(mayGoOn), new Block([report, new Leave(_stop)]));
    }
}
