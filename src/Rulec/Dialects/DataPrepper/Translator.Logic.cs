using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Model;
using Rulec.Runtime.Functions.DataPrepper;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

// and, or and not. The original evaluates every operand, but only an operand that can fail or that may not be a
// Boolean shows it. The others are skipped once the answer is known.
internal sealed partial class Translator
{
    private static string ParenthesesAfterNot(IToken op) => $"to negate the whole test, write not (a {op.Text} b)";

    private static bool CanFail(Term term) => term.Node.Walk().Any(node => node is Call { Operation.CanFail: true });

    // To 'and', what is not a Boolean is as good as false. To 'or' it is worse: it makes the result false.
    private static bool CanSkip(LogicalOperator op, Term left, Term right) =>
        (op == LogicalOperator.And || (left.Sort == Sort.Boolean && right.Sort == Sort.Boolean)) && !CanFail(right);

    private static Term EvaluateBoth(LogicalOperator op, Term left, Term right)
    {
        string method = op == LogicalOperator.And ? nameof(Logic.And) : nameof(Logic.Or);
        var both = new Hinted(Call.To(typeof(Logic), method, left.Plain, right.Plain), new OperandHint(op));
        return Term.Of(both, left.Span.To(right.Span));
    }

    private static Term ShortCircuit(LogicalOperator op, Term left, List<Term> rest) =>
        Term.Of(new Logical(op, [IsTrue(left), .. rest.Select(IsTrue)]), left.Span.To(rest[^1].Span));

    /// <summary>Combines operands from the left. Each run that can be skipped becomes one flat node.</summary>
    private static Term Combine(Term first, List<(LogicalOperator Operator, Term Operand)> links)
    {
        var chain = new TermChain(first);
        for (int next = 0; next < links.Count;)
        {
            (LogicalOperator op, Term right) = links[next];
            List<Term> run = [];
            while (next < links.Count && links[next].Operator == op && CanSkip(op, chain.Current, links[next].Operand))
            {
                run.Add(links[next++].Operand);
            }

            next += run.Count == 0 ? 1 : 0;
            chain.Extend(left => run.Count == 0 ? EvaluateBoth(op, left, right) : ShortCircuit(op, left, run));
        }

        return chain.Finish();
    }

    private Term TranslateCondition(ConditionContext condition)
    {
        Term first = Translate(condition.GetChild(0));
        var guards = new Guards(first, _diagnostics);
        List<(LogicalOperator Operator, Term Operand)> links = [];
        ITerminalNode? firstChange = null;
        foreach ((ITerminalNode keyword, IParseTree operand) in LinksOf(condition))
        {
            LogicalOperator op = Checked(keyword).Type == AND ? LogicalOperator.And : LogicalOperator.Or;
            links.Add((op, Translate(operand)));
            guards.Check(op, links[^1].Operand);
            firstChange ??= op == links[0].Operator ? null : keyword;
        }

        if (firstChange is not null)
        {
            string reading = links[0].Operator == LogicalOperator.Or ? "(a or b) and c" : "(a and b) or c";
            Warn(
                _excerpt.SpanOf(firstChange),
                $"'and' and 'or' have the same precedence and apply from left to right, as {reading}",
                "add parentheses to say which goes first");
        }

        return Combine(first, links);
    }

    // 'not' takes in the tests that follow its operand, so that not /a in {1, 2} means what it says.
    private Term TranslateNegation(NegationContext negation)
    {
        var chain = new TermChain(Translate(negation.sum()));
        foreach (TestContext test in negation.test())
        {
            chain.Extend(subject => test is MembershipContext membership
                ? TranslateMembership(subject, membership)
                : TranslateTypeTest(subject, (TypeTestContext)test));
        }

        return TranslatePrefixes(negation, chain.Finish(), TranslateNot);
    }

    private Term TranslateNot(IToken not, Term operand)
    {
        Node negated = operand.Sort == Sort.Boolean
            ? new Not(operand.Node)
            : Call.To(typeof(Logic), nameof(Logic.Not), operand.Plain);
        return Term.Of(negated, _excerpt.SpanOf(not).To(operand.Span)) with { Form = Form.Negation };
    }

    /// <summary>Warns of <c>not /a == 1</c>, and says whether it did.</summary>
    private bool WarnOfEarlyNot(Term left, IToken op, Term right)
    {
        bool isSuspect = left.Form == Form.Negation && right.Sort != Sort.Boolean;
        if (isSuspect)
        {
            Warn(left.Span, $"'not' applies before '{op.Text}', to this operand alone", ParenthesesAfterNot(op));
        }

        return isSuspect;
    }
}
