using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

// A function with a lambda is a loop around the lambda's body, whose parameters are local variables.
internal sealed partial class ExpressionTranslator
{
    private const int MaxLambdaDepth = 32;

    /// <summary>The parameters of the lambdas around the expression, the outermost first.</summary>
    private readonly List<Dictionary<string, Variable>> _lambdas = [];

    /// <summary>The paths that lambdas follow from each of their parameters.</summary>
    private readonly Dictionary<Variable, List<PathStep[]>> _parameterPaths = [];

    /// <summary>A value if it is not null and a lambda is true of it, and otherwise null.</summary>
    public Node KeepIf(Node value, Expression lambda)
    {
        var argument = new Untranslated(new ArgumentSyntax(Left: null, lambda));
        (Variable[] parameters, Node holds) = Inline(argument, arity: 1, body => Test(body));
        Node item = parameters[0].Load();
        Node kept = new Conditional(Logical.And(new Not(IsNull(item)), holds), item, Constant.Null);
        return new Block([parameters[0].Store(value.AsValue()), kept]);
    }

    private static Needs NeedOf(int lambda) => (Needs)((long)Needs.Parameter << lambda);

    /// <summary>Runs a body on a list or a record. For anything else the result is null.</summary>
    private static Node Open(Node subject, ValueKind kind, Func<Node, Node> body) => Variable.Let(
        "source",
        Invoke(typeof(TqlBudget), nameof(TqlBudget.OpenLoop), subject, Constant.Of(kind)),
        source => new Conditional(IsNull(source), Constant.Null, new Block([.. StepsOf(body(source))]).AsValue()));

    /// <summary>Takes blocks out of blocks, since each level of a tree costs stack, and lambdas nest.</summary>
    private static IEnumerable<Node> StepsOf(Node node) =>
        node is Block { Span.IsKnown: false, Steps: [_, ..] steps } ? steps.SelectMany(StepsOf) : [node];

    private static Node WithMembers(Node source, Func<Node, Node> body) =>
        Variable.Let("members", Invoke(typeof(TqlLoops), nameof(TqlLoops.Members), source), body);

    // for (long index = 0; index < members.Count; index++) { member = members[index]; body }
    private static Node ForEach(Node members, Variable member, Node body)
    {
        var index = new Variable("index", typeof(long));
        return Block.Statements(
            index.Store(Constant.Of(0L)),
            new While(
                new Compare(CompareOperator.Less, index.Load(), CountOf(members).As(typeof(long))),
                Block.Statements(
                    member.Store(Invoke(typeof(TqlLoops), nameof(TqlLoops.Member), members, index.Load())),
                    body,
                    Increment(index))));
    }

    private static Call CountOf(Node members) => Invoke(typeof(TqlLoops), nameof(TqlLoops.Count), members);

    private static Store Increment(Variable counter) =>
        counter.Store(new Arithmetic(ArithmeticOperator.Add, counter.Load(), Constant.Of(1L)));

    private static Call Append(Node list, Node item) =>
        Invoke(typeof(TqlBuilders), nameof(TqlBuilders.Add), list, item);

    private static Node WithNewList(Node capacity, Func<Node, Node> body) =>
        Variable.Let("results", Invoke(typeof(TqlBuilders), nameof(TqlBuilders.NewList), capacity), body);

    /// <summary>Gathers what a lambda gives for each member, and makes a result of the source and those.</summary>
    private Node Gather(Node subject, ValueKind kind, Argument lambda, Func<Node, Node, Node> finish)
    {
        (Variable[] parameters, Node result) = Inline(lambda, arity: 1, body => Admit(Translate(body)));
        subject = kind == ValueKind.List ? NoteItemPaths(subject, parameters) : subject;
        return Open(subject, kind, source => WithMembers(source, members => WithNewList(CountOf(members), results =>
            new Block([ForEach(members, parameters[0], Append(results, result)), finish(source, results)]))));
    }

    private Node LowerMap(Node subject, Argument lambda) =>
        Gather(
            subject,
            ValueKind.List,
            lambda,
            (_, results) => Invoke(typeof(TqlLoops), nameof(TqlLoops.FinishMap), results));

    private Node LowerMapKeys(Node subject, Argument lambda) =>
        Gather(
            subject,
            ValueKind.Map,
            lambda,
            (record, names) => Invoke(typeof(TqlLoops), nameof(TqlLoops.Rename), record, names));

    private Node LowerWhere(Node subject, Argument lambda)
    {
        (Variable[] parameters, Node keeps) = Inline(lambda, arity: 1, body => Test(body));
        Variable item = parameters[0];
        subject = NoteItemPaths(subject, parameters);
        return Open(subject, ValueKind.List, source => WithMembers(source, items => WithNewList(Constant.Of(0), kept =>
            new Block([ForEach(items, item, Conditional.If(keeps, Append(kept, item.Load()))), kept]))));
    }

    private Node LowerCountIf(Node subject, Argument lambda)
    {
        (Variable[] parameters, Node holds) = Inline(lambda, arity: 1, body => Test(body));
        subject = NoteItemPaths(subject, parameters);
        var count = new Variable("count", typeof(long));
        Node tally = Conditional.If(Logical.And(new Not(IsNull(parameters[0].Load())), holds), Increment(count));
        return Open(subject, ValueKind.List, source => WithMembers(source, items =>
            new Block([count.Store(Constant.Of(0L)), ForEach(items, parameters[0], tally), count.Load()])));
    }

    private Node LowerSort(Node subject, Argument lambda, Node descending)
    {
        (Variable[] parameters, Node comesBefore) = Inline(lambda, arity: 2, body => Test(body));
        subject = NoteItemPaths(subject, parameters);
        return Open(subject, ValueKind.List, source => Variable.Let(
            "sorter",
            Invoke(typeof(TqlSorter), nameof(TqlSorter.Create), source, Is(descending, outcome: true)),
            sorter => new Block(
            [
                new While(
                    Invoke(typeof(TqlSorter), nameof(TqlSorter.HasQuestion), sorter),
                    Block.Statements(
                        parameters[0].Store(Invoke(typeof(TqlSorter), nameof(TqlSorter.First), sorter)),
                        parameters[1].Store(Invoke(typeof(TqlSorter), nameof(TqlSorter.Second), sorter)),
                        Invoke(typeof(TqlSorter), nameof(TqlSorter.Answer), sorter, comesBefore))),
                Invoke(typeof(TqlSorter), nameof(TqlSorter.Result), sorter),
            ])));
    }

    /// <summary>The variables of a lambda, and its body in terms of them.</summary>
    private (Variable[] Parameters, Node Body) Inline(Argument argument, int arity, Func<Expression, Node> translate)
    {
        if (argument is Untranslated { Syntax.Value: PassedArgument passed })
        {
            var own = new Untranslated(new ArgumentSyntax(Left: null, passed.Value));
            return LowerPassed(passed, Nothing(), _ => Inline(own, arity, translate));
        }

        var lambda = (argument as Untranslated)?.Syntax.Value as Lambda;
        IEnumerable<Expression?> written = lambda?.Parameters is Group group
            ? group.Arguments.Select(parameter => parameter.Left is null ? parameter.Value : null)
            : [lambda?.Parameters];
        string?[] names = [.. written.Select(parameter => (parameter as Postfix)?.BareName)];
        if (lambda is null || names.Length != arity || names.OfType<string>().Distinct().Count() != arity)
        {
            string form = arity == 1 ? "x => x + 1" : "(a, b) => a < b";
            return Refuse(DiagnosticCode.InvalidArgument, $"expected a lambda, such as {form}");
        }

        if (_lambdas.Count == MaxLambdaDepth)
        {
            return Refuse(DiagnosticCode.LimitExceeded, "the lambdas are nested too deeply");
        }

        Variable[] parameters = Array.ConvertAll(names, name => new Variable(name!, typeof(Value)));
        _lambdas.Add(parameters.ToDictionary(parameter => parameter.Name));
        Node body = translate(lambda.Body);
        _lambdas.RemoveAt(_lambdas.Count - 1);
        _needs &= ~NeedOf(_lambdas.Count);
        return (parameters, body);

        (Variable[], Node) Refuse(DiagnosticCode code, string message)
        {
            Fail(code, argument.Span, message);
            return Nothing();
        }

        (Variable[], Node) Nothing() =>
            ([.. Enumerable.Repeat(new Variable("_", typeof(Value)), arity)], Constant.False);
    }

    private Node NoteItemPaths(Node list, Variable[] parameters) => list is FieldRead read
        ? read with { ItemPaths = [.. parameters.SelectMany(item => _parameterPaths.GetValueOrDefault(item, []))] }
        : list;

    private void NoteParameterPath(Variable parameter, IEnumerable<PostfixStep> steps)
    {
        _parameterPaths.TryAdd(parameter, []);
        _parameterPaths[parameter].Add(
            [.. steps.Select(AsPathStep).TakeWhile(step => step is not null).OfType<PathStep>()]);
    }

    private int FindParameter(string name)
    {
        int lambda = _lambdas.FindLastIndex(parameters => parameters.ContainsKey(name));
        return lambda >= _hiddenLambdas ? lambda : -1;
    }

    private Load? ReadParameter(string name)
    {
        int lambda = FindParameter(name);
        if (lambda < 0)
        {
            return null;
        }

        _needs |= NeedOf(lambda);
        return _lambdas[lambda][name].Load();
    }
}
