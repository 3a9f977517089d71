using Rulec.Model;
using Rulec.Runtime.Functions.Tql.Operators;
using static Rulec.Dialects.Tql.Nodes;

namespace Rulec.Dialects.Tql;

// Most conditions compare a field with a literal, so that has a form of its own.
internal sealed partial class ExpressionTranslator
{
    /// <summary>Past this many operands, inlining them all costs the JIT more than it could win back.</summary>
    private const int MaxInlinedOperands = 64;

    private Node? TestInLine(FieldTest? test)
    {
        object? literal = (test?.Literal.Unboxed as Constant)?.Literal;
        bool isTextEquality = literal is string && test?.Relation <= TqlRelation.NotEqual;
        if (test is null || !(literal is long || isTextEquality))
        {
            return null;
        }

        return Variable.Let("field", ReadQuietly(test.Field).At(test.Field.Span), field =>
            RelateIfAlike(field, test.Relation, test.Literal, otherwise: InOneCall(test, nameof(TqlFieldTest.Holds))));
    }

    // value is long number ? number >= 500 : otherwise
    private static Conditional RelateIfAlike(Node value, TqlRelation relation, Node literal, Node otherwise)
    {
        (string isAlike, string relate) = literal.Unboxed.Type == typeof(long)
            ? (nameof(TqlFieldTest.IsInteger), nameof(TqlFieldTest.RelateInteger))
            : (nameof(TqlFieldTest.IsText), nameof(TqlFieldTest.RelateText));
        return new Conditional(
            Invoke(typeof(TqlFieldTest), isAlike, value),
            Invoke(typeof(TqlFieldTest), relate, value, Constant.Of(relation), literal),
            otherwise);
    }

    /// <summary>A comparison of a field of the event with a literal, or null for any other expression.</summary>
    private FieldTest? AsFieldTest(Expression term)
    {
        if (term is not Infix { First: Postfix field, Links: [{ Operand: Literal literal } link] }
            || RelationOf(link.Operator) is not { } relation
            || PathOf(field) is not [string top, ..] path
            || field.Steps.Any(step => step.IsOptional)
            || FindParameter(top) >= 0
            || _siblings is not null)
        {
            return null;
        }

        _needs |= Needs.Event;
        return new FieldTest(field, path, relation, constants.Of(literal.Value));
    }

    /// <summary>An operand of a long junction as one call, if it can be.</summary>
    private Node? Condense(Junction junction, Expression term, string method) =>
        junction.Operands.Count > MaxInlinedOperands && AsFieldTest(term) is { } test
            ? InOneCall(test, method).At(term.Span)
            : null;

    /// <summary>
    /// Calls a method of <see cref="TqlFieldTest"/>, which is that of <see cref="TqlRelations"/> and a read.
    /// </summary>
    private Access InOneCall(FieldTest test, string method)
    {
        Node relation = Constant.Of(test.Relation);
        Node[] parts = [Names(test.Path), relation, test.Literal];
        Node prepared = Prepared.Once(Invoke(typeof(TqlFieldTest), nameof(TqlFieldTest.Create), parts));
        return Access.Read(EventPath(test.Path), Invoke(typeof(TqlFieldTest), method, prepared, Event)) with
        {
            Expand = () => Invoke(typeof(TqlRelations), method, ReadField(), relation, test.Literal),
        };

        Node ReadField() =>
            FieldRead.Compared(
                ReadPath([.. test.Field.Steps], test.Field.Start.Span).At(test.Field.Span), test.Literal);
    }

    private sealed record FieldTest(Postfix Field, string[] Path, TqlRelation Relation, Node Literal);
}
