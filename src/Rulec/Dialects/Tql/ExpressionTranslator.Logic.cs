using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

// Logic has three values, but a condition only asks whether it has a given one, and that is plain jumps.
internal sealed partial class ExpressionTranslator
{
    /// <summary>Whether an expression is true, or whether it is false. Null is neither.</summary>
    public Node Test(Expression expression, bool outcome = true) =>
        outcome ? Hint(expression, LowerTest(expression, outcome)) : LowerTest(expression, outcome);

    private Node LowerTest(
        Expression expression, bool outcome) => Descend(expression, Constant.False, () => expression switch
    {
        Prefix { Operator: NOT } not => Test(not.Operand, !outcome),
        PassedArgument passed => LowerPassed(passed, Constant.False, value => Test(value, outcome)),
        Junction junction => TestJunction(junction, outcome),
        Infix when outcome && TestInLine(AsFieldTest(expression)) is { } test => test,
        Infix { Links: [Link only] } infix when RelationOf(only.Operator) is { } relation =>
            TestRelation(Translate(infix.First), relation, Translate(only.Operand), outcome),
        _ => Is(Translate(expression), outcome),
    }).At(expression.Span);

    private static Node Is(Node value, bool outcome)
    {
        if (value.Unboxed.Type != typeof(bool))
        {
            return Invoke(typeof(TqlLogic), nameof(TqlLogic.Is), value, Constant.Of(outcome));
        }

        return outcome ? value.Unboxed : new Not(value.Unboxed);
    }

    private static Node Negate(Node value) =>
        value.Unboxed.Type == typeof(bool)
            ? new Not(value.Unboxed)
            : Invoke(typeof(TqlLogic), nameof(TqlLogic.Not), value);

    private Logical TestJunction(Junction junction, bool outcome)
    {
        IEnumerable<Node> tests = junction.Operands.Select(term =>
            outcome && Condense(junction, term, nameof(TqlFieldTest.Holds)) is { } call
                ? Hint(term, call)
                : Test(term, outcome));
        return new Logical(junction.Decisive == outcome ? LogicalOperator.Or : LogicalOperator.And, [.. tests]);
    }

    private Node LowerJunction(Junction junction)
    {
        Node[] operands =
        [
            .. junction.Operands.Select(term =>
                Condense(junction, term, nameof(TqlFieldTest.Compare)) ?? Translate(term)),
        ];
        if (Array.TrueForAll(operands, operand => operand.Unboxed.Type == typeof(bool)))
        {
            LogicalOperator op = junction.Decisive ? LogicalOperator.Or : LogicalOperator.And;
            return new Logical(op, [.. operands.Select(operand => operand.Unboxed)]);
        }

        var result = new Variable("so far", typeof(Value));
        var decided = new Exit("decided");
        var decisive = Constant.Of(junction.Decisive);
        Node stop = Conditional.If(
            Invoke(typeof(TqlLogic), nameof(TqlLogic.Decides), result.Load(), decisive), new Leave(decided));
        List<Node> steps = [result.Store(Constant.Of(!junction.Decisive))];
        foreach (Node operand in operands)
        {
            steps.Add(
                result.Store(Invoke(typeof(TqlLogic), nameof(TqlLogic.Combine), result.Load(), operand, decisive)));
            steps.Add(stop);
        }

        return new Block([new Leavable(decided, Block.Statements(steps[..^1])), result.Load()]);
    }

    private Block LowerChoice(Choice choice)
    {
        var result = new Variable("choice", typeof(Value));
        var chosen = new Exit("chosen");
        List<Node> steps = [];
        foreach (Option option in choice.Options)
        {
            Node take = result.Store(Translate(option.Value));
            steps.AddRange(option.Condition is null
                ? [take, Conditional.If(new Not(IsNull(result.Load())), new Leave(chosen))]
                : [Conditional.If(Test(option.Condition), Block.Statements(take, new Leave(chosen)))]);
        }

        if (choice.Options[^1].Condition is null)
        {
            steps.RemoveAt(steps.Count - 1);
        }
        else
        {
            steps.Add(result.Store(Constant.Null));
        }

        return new Block([new Leavable(chosen, Block.Statements(steps)), result.Load()]);
    }
}
