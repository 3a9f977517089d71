using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

internal sealed partial class ExpressionTranslator
{
    /// <summary>The set for each constant list that an <c>in</c> searches.</summary>
    private readonly Dictionary<Recipe, Prepared> _sets = [];

    /// <summary>Whether two operands are constants of which neither is less than, or equal to, the other.</summary>
    public bool AreUnordered(Node left, Node right) =>
        constants.TryGetValue(left, out Value first)
        && constants.TryGetValue(right, out Value second)
        && TqlRelations.Order(first, second) is null;

    private static TqlRelation? RelationOf(int token) => token switch
    {
        EQUAL => TqlRelation.Equal,
        NOT_EQUAL => TqlRelation.NotEqual,
        LESS => TqlRelation.Less,
        LESS_OR_EQUAL => TqlRelation.LessOrEqual,
        GREATER => TqlRelation.Greater,
        GREATER_OR_EQUAL => TqlRelation.GreaterOrEqual,
        _ => null,
    };

    private static Node Relate(Node left, TqlRelation relation, Node right) => (relation, right) switch
    {
        (TqlRelation.Equal, Constant { Literal: null }) => IsNull(FieldRead.Compared(left, right)),
        (TqlRelation.NotEqual, Constant { Literal: null }) => new Not(IsNull(FieldRead.Compared(left, right))),
        _ => CallRelation(nameof(TqlRelations.Compare), left, relation, right),
    };

    private static Call CallRelation(string method, Node left, TqlRelation relation, Node right)
    {
        (Node first, Node second) = left is FieldRead
            ? (FieldRead.Compared(left, right), right)
            : (left, FieldRead.Compared(right, left));
        return Invoke(typeof(TqlRelations), method, first, Constant.Of(relation), second);
    }

    private static Node TestRelation(Node left, TqlRelation relation, Node right, bool outcome)
    {
        // Only equality has an exact opposite: null >= null is true, but null < null is not false.
        if (right is Constant { Literal: null } || (!outcome && relation > TqlRelation.NotEqual))
        {
            return Is(Relate(left, relation, right), outcome);
        }

        TqlRelation opposite = relation == TqlRelation.Equal ? TqlRelation.NotEqual : TqlRelation.Equal;
        TqlRelation wanted = outcome ? relation : opposite;
        Node holds = CallRelation(nameof(TqlRelations.Holds), left, wanted, right);

        // A parameter is tested for each member of a list, so two integers skip even the check for a failure.
        return left is Load && left.Type == typeof(Value) && right.Unboxed is Constant { Literal: long }
            ? RelateIfAlike(left, wanted, right, otherwise: holds)
            : holds;
    }

    private static Node Add(Node left, Node right)
    {
        Node sum = Invoke(typeof(TqlArithmetic), nameof(TqlArithmetic.Add), left, right);
        bool mayJoinText = !left.Unboxed.Type.IsPrimitive && !right.Unboxed.Type.IsPrimitive;
        return mayJoinText ? Charge(sum) : sum;
    }

    private Node LowerInfix(Infix infix)
    {
        var chain = new Chain(Translate(infix.First));
        foreach (Link link in infix.Links)
        {
            Node right = Translate(link.Operand);
            chain = Extend(chain, infix.First.Span.To(link.Operand.Span), left => Apply(left, link.Operator, right));
        }

        return chain.Finish();
    }

    private Node Apply(Node left, int token, Node right) => token switch
    {
        PLUS => Add(left, right),
        MINUS => Invoke(typeof(TqlArithmetic), nameof(TqlArithmetic.Subtract), left, right),
        STAR => Invoke(typeof(TqlArithmetic), nameof(TqlArithmetic.Multiply), left, right),
        SLASH => Invoke(typeof(TqlArithmetic), nameof(TqlArithmetic.Divide), left, right),
        IN => In(left, right),
        NOT_IN => Negate(In(left, right)),
        _ => Relate(left, RelationOf(token)!.Value, right),
    };

    private Call In(Node member, Node container)
    {
        if (_hasSecrets || container is not Prepared list || !constants.TryGetValue(list, out Value value)
            || value.Kind != ValueKind.List)
        {
            return Invoke(typeof(TqlRelations), nameof(TqlRelations.In), member, container);
        }

        if (!_sets.TryGetValue(list.Recipe, out Prepared? set))
        {
            set = _sets[list.Recipe] = Prepared.Once(Invoke(typeof(TqlSet), nameof(TqlSet.Create), list));
        }

        if (member is FieldRead
            && value.AsList() is [Value first, ..] items
            && items.All(item => item.Kind == first.Kind))
        {
            member = FieldRead.Compared(member, constants.Of(first));
        }

        return Invoke(typeof(TqlSet), nameof(TqlSet.Contains), set, member);
    }
}
