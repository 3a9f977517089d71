using Rulec.Model;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// Where a truth is wanted, a pattern stands for its match against the line.
internal sealed partial class Checker
{
    private Term? CheckTest(ExpressionContext context) => AsTest(CheckExpression(context));

    private Term? AsTest(Term? term)
    {
        Term? test = term is PatternText pattern ? MatchLine(pattern) : AsValue(term);
        _scope.HasUnknownGroups |= test is null;
        return test;
    }

    private MatchTerm? MatchLine(PatternText pattern) => DeclareMatch(pattern.Text, pattern.Span) is { } site
        ? new MatchTerm(site, Subject: null) { Span = pattern.Span }
        : null;

    private Term? CheckLogical(LogicalContext context)
    {
        // The chain leans left, so its first operand is the deepest.
        Stack<LogicalContext> links = new([context]);
        while (links.Peek().expression(0) is LogicalContext inner)
        {
            links.Push(inner);
        }

        Term? first = CheckExpression(links.Peek().expression(0));
        if (first is not PatternText { StartsWithLiteral: true })
        {
            return CheckChain(AsTest(first), links);
        }

        // After a pattern, all the rest is one operand: /re/ && a || b means /re/ && (a || b).
        LogicalContext link = links.Pop();
        return Combine(AsTest(first), link, () => CheckChain(CheckLaterOperand(link), links));
    }

    /// <summary>Adds the remaining links to a chain, from the left.</summary>
    private Term? CheckChain(Term? soFar, Stack<LogicalContext> links)
    {
        if (!links.TryPeek(out LogicalContext? first))
        {
            return soFar;
        }

        LogicalOperator op = OperatorOf(first);
        List<Term?> operands = [soFar];
        List<MatchSite> matched = [];
        while (links.TryPeek(out LogicalContext? link) && OperatorOf(link) == op)
        {
            matched.AddRange(op == LogicalOperator.And ? MatchedBy(operands[^1]) : []);
            operands.Add(Assuming(matched, () => CheckLaterOperand(links.Pop())));
        }

        Term? longer = Join(op, [.. operands]);
        return _budget.Descend(excerpt.SpanOf(first.op), () => CheckChain(longer, links));
    }

    private static LogicalOperator OperatorOf(LogicalContext link) =>
        link.op.Type == AND ? LogicalOperator.And : LogicalOperator.Or;

    /// <summary>A long run of one operator is halved, so that its depth does not grow with its length.</summary>
    private static Term? Join(LogicalOperator op, ReadOnlySpan<Term?> operands)
    {
        const int LongestLeaning = 8;
        if (operands is [var only])
        {
            return only;
        }

        int split = operands.Length <= LongestLeaning ? operands.Length - 1 : operands.Length / 2;
        return Join(op, operands[..split]) is { } left && Join(op, operands[split..]) is { } right
            ? new LogicalTerm(op, left, right) { Span = left.Span.To(right.Span) }
            : null;
    }

    private Term? Combine(Term? left, LogicalContext link, Func<Term?> checkRight)
    {
        LogicalOperator op = OperatorOf(link);
        return Join(op, [left, Assuming(op == LogicalOperator.And ? MatchedBy(left) : [], checkRight)]);
    }

    private Term? CheckLaterOperand(LogicalContext link) => CheckTest(link.expression(1));
}
