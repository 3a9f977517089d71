using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>The filters of <c>when</c>, <c>always</c> and <c>never</c>, to which every value is text.</summary>
internal sealed class TextFilterReader(RuleText text) : FilterReader(text)
{
    // Below this a double holds every integer, so comparing integers is comparing their doubles.
    private const double ExactIntegers = 1L << 53;

    protected override string? ReadKey(OperandContext operand, TestContext test) => operand is StringContext quoted
        ? Literals.ReadString(quoted, test)
        : Literals.ReadIdentifier(operand, Text.Of(operand));

    protected override Node ReadFlag(Node attribute, TestContext test) => Test(nameof(TextTests.IsTrue), attribute);

    protected override Node ReadContains(Node attribute, Value part, TestContext test) =>
        Test(nameof(TextTests.Contains), attribute, Constant.Of(TextOf(part)));

    protected override Node ReadMatch(Node attribute, string pattern, TestContext test) =>
        IsMatch(Test(nameof(TextTests.TextOf), attribute), pattern, PatternFlavor.Re2, test);

    protected override Node Compare(Node attribute, Relation relation, Value literal)
    {
        Node written = Constant.Of(TextOf(literal));
        if (TextTests.TryReadNumber(literal, out double number))
        {
            bool isExact = double.IsInteger(number) && Math.Abs(number) < ExactIntegers;
            Node bound = isExact ? Constant.Of((long)number) : Constant.Of(number);
            return Test(nameof(TextTests.CompareNumber), attribute, Constant.Of(relation), bound, written);
        }

        return relation switch
        {
            Relation.Equal when literal == true => Test(nameof(TextTests.IsTrue), attribute),
            Relation.Equal => Test(nameof(TextTests.IsText), attribute, written),
            Relation.NotEqual => new Not(Test(nameof(TextTests.IsText), attribute, written)),
            _ => Test(nameof(TextTests.CompareText), attribute, Constant.Of(relation), written),
        };
    }

    protected override void CheckComparison(TestContext test, Relation relation, Value literal)
    {
        OperandContext right = test.operand(1);
        if (relation is not (Relation.Equal or Relation.NotEqual) && right is NameContext && !literal.IsBool)
        {
            string text = LiteralReader.Quote(Text.Of(right));
            Text.Warning(
                DiagnosticCode.SurprisingMeaning,
                right,
                $"this compares with the text {text}, and not with an attribute",
                $"compare with a number; for the text, write {text}");
        }
    }

    protected override Node IsInSet(Node attribute, Value[] items)
    {
        IEnumerable<Value> members =
            items.Select(item => TextTests.TryReadNumber(item, out double number) ? (Value)number : TextOf(item));
        return Call.To(typeof(LiteralSet), nameof(LiteralSet.HasText), CreateSet(members), attribute);
    }

    private static string TextOf(Value literal) => TextTests.TextOf(literal, new Context()).ToString();

    private static Call Test(string name, params Node[] operands) => Call.To(typeof(TextTests), name, operands);
}
