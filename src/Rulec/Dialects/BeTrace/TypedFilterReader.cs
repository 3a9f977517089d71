using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>The filters of <c>trace.has</c>: one comparison each, with no coercion.</summary>
internal sealed class TypedFilterReader(RuleText text) : FilterReader(text)
{
    private static readonly Dictionary<int, string> Opposites = new()
    {
        [EQUAL] = "!=",
        [NOT_EQUAL] = "==",
        [LESS] = ">=",
        [LESS_OR_EQUAL] = ">",
        [GREATER] = "<=",
        [GREATER_OR_EQUAL] = "<",
    };

    private readonly StyleChecker _style = new(text);

    protected override bool CheckShape(ConditionContext filter, string spanName)
    {
        if (RuleText.Only<TestContext>(filter) is not null)
        {
            return true;
        }

        string help = Advice.Write(Respell(filter, $"trace.has({spanName})"));
        Text.Error(DiagnosticCode.NotAllowedHere, filter, "'where' takes one comparison, and nothing else", help);
        return false;
    }

    protected override string? ReadKey(OperandContext operand, TestContext test) =>
        Literals.ReadIdentifier(operand, Text.Of(operand));

    protected override Node ReadFlag(Node attribute, TestContext test) =>
        Error(
            DiagnosticCode.TypeMismatch, test, "'where' needs a comparison", Advice.Write($"{Text.Of(test)} == true"));

    protected override Node ReadContains(Node attribute, Value part, TestContext test)
    {
        string pattern = LiteralReader.Quote($".*{StyleChecker.EscapePattern(Text.Of(test.operand(1)).Trim('"'))}.*");
        string help = Advice.Write($"{Text.Of(test.operand(0))} matches {pattern}");
        return Error(DiagnosticCode.NotAllowedHere, test.comparator(), "'contains' is only for a 'when' rule", help);
    }

    protected override Node ReadMatch(Node attribute, string pattern, TestContext test)
    {
        _style.CheckPattern(test, pattern);
        return Holding(attribute, held => Logical.And(
            Call.To(typeof(TypedTests), nameof(TypedTests.IsString), held),
            IsMatch(Call.To(typeof(TypedTests), nameof(TypedTests.TextOf), held), pattern, PatternFlavor.Java, test)));
    }

    protected override Node Compare(Node attribute, Relation relation, Value literal) =>
        Call.To(typeof(TypedTests), nameof(TypedTests.Compare), attribute, Constant.Of(relation), ToNode(literal));

    protected override Node IsInSet(Node attribute, Value[] items) =>
        Call.To(typeof(LiteralSet), nameof(LiteralSet.HasValue), CreateSet(items), attribute);

    protected override void CheckComparison(TestContext test, Relation relation, Value literal)
    {
        if (relation is Relation.Equal or Relation.NotEqual || literal.IsInt || literal.IsDouble)
        {
            _style.CheckValue(test, literal);
            return;
        }

        string help = literal.TryGetString(out string? digits) && LiteralReader.IsNumber(digits)
            ? Text.Rewrite(test, test.operand(1), digits)
            : Text.Rewrite(test, test.comparator(), "==");
        Text.Error(DiagnosticCode.TypeMismatch, test, $"'{Text.Of(test.comparator())}' compares numbers only", help);
    }

    protected override void CheckList(TestContext test, ListContext list, Value[] items)
    {
        int flag = Array.FindIndex(items, item => item.IsBool);
        if (flag < 0)
        {
            _style.CheckList(test, list, items);
            return;
        }

        string help = Advice.Write($"{Text.Of(test.operand(0))} == {items[flag]}");
        Text.Error(DiagnosticCode.TypeMismatch, list.operand(flag), "a list cannot hold true or false", help);
    }

    /// <summary>A filter that has connectives, as terms whose filters have none.</summary>
    private string Respell(ConditionContext filter, string has) =>
        string.Join(" or ", filter.conjunction().Select(conjunction => has + Respell(conjunction)));

    private string Respell(ConjunctionContext conjunction) =>
        string.Concat(conjunction.negation().Select(negation => $".where({Respell(negation)})"));

    private string Respell(NegationContext negation)
    {
        TestContext? test = negation.test() ?? RuleText.Only<TestContext>(negation.condition());
        bool isNegated = negation.NOT().Length % 2 == 1;
        return test switch
        {
            null => "...",
            _ when test.comparator() is null => $"{Text.Of(test)} == {(isNegated ? "false" : "true")}",
            _ when !isNegated => Text.Of(test),
            _ when Opposites.TryGetValue(test.comparator().Start.Type, out string? opposite) =>
                $"{Text.Of(test.operand(0))} {opposite} {Text.Of(test.operand(1))}",
            _ => $"{Text.Of(test.operand(0))} != ...",
        };
    }
}
