using Rulec.Diagnostics;
using Rulec.Model;
using static Rulec.Syntax.MtailParser;

namespace Rulec.Dialects.Mtail;

// Where a truth is wanted, a pattern stands for its match against the line.
internal sealed partial class Checker
{
    private const string OneMatchOnly = "a condition can have only one match";
    private const string NestConditions = "put one condition inside the block of the other";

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
        if (!links.TryPop(out LogicalContext? link))
        {
            return soFar;
        }

        Term? longer = Combine(soFar, link, () => CheckLaterOperand(link));
        return _budget.Descend(excerpt.SpanOf(link.op), () => CheckChain(longer, links));
    }

    private LogicalTerm? Combine(Term? left, LogicalContext link, Func<Term?> checkRight)
    {
        LogicalOperator op = link.op.Type == AND ? LogicalOperator.And : LogicalOperator.Or;
        Term? right = Assuming(op == LogicalOperator.And ? MatchedBy(left) : [], checkRight);
        return left is null || right is null
            ? null
            : new LogicalTerm(op, left, right) { Span = left.Span.To(right.Span) };
    }

    private Term? CheckLaterOperand(LogicalContext link)
    {
        Term? term = CheckExpression(link.expression(1));
        if (term is PatternText { StartsWithLiteral: true })
        {
            const string Message = "a pattern can only come first in a condition";
            term = Error<Term>(DiagnosticCode.NotAllowedHere, term.Span, Message, NestConditions);
        }

        return AsTest(term);
    }
}
