using Rulec.Binding;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Translates what stands in <c>where</c> into a test of one span. This is what the two forms share.</summary>
internal abstract class FilterReader(RuleText text) : LogicReader<Node>(text)
{
    // Up to this length, comparing with each item of a list beats hashing.
    private const int ShortList = 8;

    private readonly Variable _attribute = new("attribute", typeof(Value));

    protected override Node Invalid => Constant.False;

    protected LiteralReader Literals { get; } = new(text);

    /// <summary>That all the filters on a span of some name hold.</summary>
    public Node ReadAll(ConditionContext[] filters, string spanName, int depth) =>
        Logical.And([.. filters.Select(filter => CheckShape(filter, spanName) ? Read(filter, depth) : Invalid)]);

    /// <summary>A test of the attribute that has some key, whatever its first operand spells.</summary>
    public Node ReadTestOf(string key, TestContext test)
    {
        Node get = Call.To(typeof(Fields), nameof(Fields.Get), Text.Counters.Attributes.Load(), Prepared.Key(key));
        Node attribute = Access.Read(new FieldPath(Spans.AttributesRoot, key), get).At(Text.SpanOf(test.operand(0)));
        Node outcome = test.comparator() is null ? ReadFlag(attribute, test) : ReadOperation(attribute, test);
        return outcome.At(Text.SpanOf(test));
    }

    protected static Node ToNode(Value literal) => Analysis.Literals.ToNode(literal, typeof(Value))!.Unboxed;

    /// <summary>Whether a filter joins its tests in a way that the form allows; if not, it has been reported.</summary>
    protected virtual bool CheckShape(ConditionContext filter, string spanName) => true;

    protected abstract string? ReadKey(OperandContext operand, TestContext test);

    /// <summary>An attribute that stands alone.</summary>
    protected abstract Node ReadFlag(Node attribute, TestContext test);

    protected abstract Node ReadContains(Node attribute, Value part, TestContext test);

    protected abstract Node ReadMatch(Node attribute, string pattern, TestContext test);

    protected abstract Node Compare(Node attribute, Relation relation, Value literal);

    protected abstract Node IsInSet(Node attribute, Value[] items);

    /// <summary>Reports what the form does not allow of a comparison, or advises against.</summary>
    protected virtual void CheckComparison(TestContext test, Relation relation, Value literal)
    {
    }

    /// <summary>Reports what the form does not allow of a list, or advises against.</summary>
    protected virtual void CheckList(TestContext test, ListContext list, Value[] items)
    {
    }

    protected sealed override Node Join(LogicalOperator op, Node[] operands, SourceSpan span) =>
        new Logical(op, operands).At(span);

    protected sealed override Node Negate(Node operand, SourceSpan span) => new Not(operand).At(span);

    protected sealed override Node ReadTest(TestContext test, int depth) =>
        ReadKey(test.operand(0), test) is { } key ? ReadTestOf(key, test) : Invalid;

    /// <summary>Reads an attribute once for a test that uses it more often.</summary>
    protected Node Holding(Node attribute, Func<Node, Node> test) =>
        new Block([_attribute.Store(attribute), test(_attribute.Load())]);

    protected Node IsMatch(Node input, string pattern, PatternFlavor flavor, TestContext test)
    {
        if (PatternBinder.Prepare(pattern, flavor, Text.SpanOf(test.operand(1)), Text.Compilation) is not { } prepared)
        {
            return Invalid;
        }

        // A pattern that runs out of time does not match that span, and the rest of the trace is still judged.
        Node isMatch = PatternBinder.IsMatch(prepared, input);
        return isMatch is Call call ? call with { OnFailure = FailureAction.Warn } : isMatch;
    }

    protected static Prepared CreateSet(IEnumerable<Value> items) => Prepared.Once(
        Call.To(typeof(LiteralSet), nameof(LiteralSet.Create), NewArray.Of<Value>(items.Select(ToNode))));

    private Node ReadOperation(Node attribute, TestContext test)
    {
        ComparatorContext comparator = Text.ComparatorOf(test);
        OperandContext right = test.operand(1);
        if (comparator.IN() is not null)
        {
            return right is ListContext list
                ? ReadMembership(attribute, list, test)
                : Error(DiagnosticCode.TypeMismatch, right, "'in' needs a list", Replace($"[{Text.Of(right)}]"));
        }

        if (right is ListContext)
        {
            return Error(DiagnosticCode.TypeMismatch, right, "a list needs 'in'", Text.Rewrite(test, comparator, "in"));
        }

        if (comparator.MATCHES() is not null && right is not StringContext)
        {
            string help = Replace(LiteralReader.Quote(Text.Of(right)));
            return Error(DiagnosticCode.TypeMismatch, right, "a pattern needs quotes", help);
        }

        if (Literals.ReadValue(right, test) is not { } literal)
        {
            return Invalid;
        }

        if (RuleText.RelationOf(comparator) is { } relation)
        {
            CheckComparison(test, relation, literal);
            return Compare(attribute, relation, literal);
        }

        return comparator.MATCHES() is null
            ? ReadContains(attribute, literal, test)
            : ReadMatch(attribute, literal.AsString(), test);

        string Replace(string operand) => Text.Rewrite(test, right, operand);
    }

    private Node ReadMembership(Node attribute, ListContext list, TestContext test)
    {
        Value?[] read = Array.ConvertAll(list.operand(), item => Literals.ReadValue(item, test));
        if (read.Length == 0)
        {
            string help = Text.Rewrite(test, list, "[first, second]");
            return Error(DiagnosticCode.InvalidLiteral, list, "a list needs at least one item", help);
        }

        if (Array.Exists(read, item => !item.HasValue))
        {
            return Invalid;
        }

        Value[] items = Array.ConvertAll(read, item => item!.Value);
        CheckList(test, list, items);
        return items.Length > ShortList
            ? IsInSet(attribute, items)
            : Holding(attribute, held => Logical.Or([.. items.Select(item => Compare(held, Relation.Equal, item))]));
    }
}
