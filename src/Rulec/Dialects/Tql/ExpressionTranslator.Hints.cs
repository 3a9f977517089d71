using Rulec.Model;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.TqlParser;

namespace Rulec.Dialects.Tql;

// What a set can index a condition by.
internal sealed partial class ExpressionTranslator
{
    private static object? KeyOf(Expression? expression) => (expression as Literal)?.Value switch
    {
        { Kind: ValueKind.String } text => text.AsString(),
        { Kind: ValueKind.Int } number => number.AsInt(),
        _ => null,
    };

    /// <summary>Reads a field of the event without a warning. One that is absent is null.</summary>
    private FieldRead ReadQuietly(Postfix field) =>
        ReadPath([.. field.Steps.Select(step => step with { IsOptional = true })], field.Start.Span);

    /// <summary>Adds a hint to the test that an expression is true.</summary>
    private Node Hint(Expression expression, Node test) => expression switch
    {
        Infix { First: Literal key, Links: [{ Operator: EQUAL } link] } =>
            Hinted.OneOf(test, SubjectOf(link.Operand), [KeyOf(key)]),
        Infix { Links: [{ Operator: EQUAL } link] } infix =>
            Hinted.OneOf(test, SubjectOf(infix.First), [KeyOf(link.Operand)]),
        Infix { Links: [{ Operator: IN, Operand: ListLiteral list }] } infix =>
            Hinted.OneOf(
                test, SubjectOf(infix.First), list.Items.Select(item => item.IsSpread ? null : KeyOf(item.Value))),
        Postfix { Steps: [.., MethodStep { Arguments: [{ Left: null } sought] } call] } method =>
            HintCall(test, call.Name, method with { Steps = [.. method.Steps.SkipLast(1)] }, sought.Value),
        FreeCall { Call: { Arguments: [{ Left: null } subject, { Left: null } sought] } call } =>
            HintCall(test, call.Name, subject.Value, sought.Value),
        _ => test,
    };

    private Node HintCall(Node test, string name, Expression subject, Expression sought) => name switch
    {
        _ when _binder.IsUsersOwn(name) => test,
        "starts_with" => Hinted.StartsWith(test, SubjectOf(subject), KeyOf(sought)),
        "match_regex" when sought is Literal => Hinted.Matches(
            test, SubjectOf(subject), test.Walk().FirstOrDefault(node => node.Type == typeof(Pattern))),
        _ => test,
    };

    private Func<Node>? SubjectOf(Expression expression) =>
        PathOf(expression) is [string top, ..] && FindParameter(top) < 0 && _siblings is null
            ? () => ReadQuietly((Postfix)expression)
            : null;
}
