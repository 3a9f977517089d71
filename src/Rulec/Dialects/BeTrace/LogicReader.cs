using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Reads <c>and</c>, <c>or</c>, <c>not</c> and groups, which join terms or tests.</summary>
internal abstract class LogicReader<T>(RuleText text)
{
    protected RuleText Text { get; } = text;

    /// <summary>Stands in for what has been reported as wrong.</summary>
    protected abstract T Invalid { get; }

    protected T Read(ConditionContext condition, int depth) => ReadList(
        condition,
        LogicalOperator.Or,
        conjunction => ReadList(conjunction, LogicalOperator.And, negation => Read((NegationContext)negation, depth)));

    protected abstract T ReadTest(TestContext test, int depth);

    protected abstract T Join(LogicalOperator op, T[] operands, SourceSpan span);

    protected abstract T Negate(T operand, SourceSpan span);

    protected T Error(DiagnosticCode code, IParseTree at, string message, string? help = null)
    {
        Text.Error(code, at, message, help);
        return Invalid;
    }

    private T ReadList(ParserRuleContext list, LogicalOperator op, Func<ParserRuleContext, T> read)
    {
        for (int index = 1; index < list.ChildCount; index += 2)
        {
            SourceSpan before = Text.SpanOf(list.GetChild(index - 1));
            Text.CheckOperator((ITerminalNode)list.GetChild(index), before, Text.SpanOf(list.GetChild(index + 1)));
        }

        T[] operands = [.. list.children.OfType<ParserRuleContext>().Select(read)];
        return operands is [T only] ? only : Join(op, operands, Text.SpanOf(list));
    }

    private T Read(NegationContext negation, int depth)
    {
        ITerminalNode[] nots = negation.NOT();
        ConditionContext? group = negation.condition();
        depth += nots.Length + (group is null ? 0 : 1);
        if (depth > Limits.Nesting)
        {
            string message = $"the rule is nested more than {Prose.Count(Limits.Nesting, "level")} deep";
            return Error(DiagnosticCode.LimitExceeded, negation, message, "each group and each 'not' is a level");
        }

        T result = group is null ? ReadTest(negation.test(), depth) : Read(group, depth);
        SourceSpan whole = Text.SpanOf(negation);
        foreach (ITerminalNode not in nots.Reverse())
        {
            SourceSpan span = Text.SpanOf(not).To(whole);
            Text.CheckOperator(not, before: default, after: span.Slice(not.GetText().Length, span.Length));
            result = Negate(result, span);
        }

        return result;
    }
}
