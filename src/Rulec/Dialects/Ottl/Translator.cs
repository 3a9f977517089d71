using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.OttlParser;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// Translates one statement or condition. After an error it goes on with a stand-in, to find the others.
/// </summary>
internal sealed partial class Translator(
    Entry entry, NameResolver names, CallBinder functions, DiagnosticBag diagnostics)
{
    public Node TranslateStatement()
    {
        Node edit = TranslateEditor();
        return entry.Tree.disjunction(1) is { } condition
            ? Conditional.If(Condition(condition), edit).At(entry.Span)
            : edit;
    }

    public Node TranslateCondition()
    {
        if (entry.LooksLikeStatement)
        {
            Refuse(entry.Span, "expected a condition, but this is a statement");
            return Constant.False;
        }

        return Condition(entry.Tree.disjunction(0));
    }

    /// <summary>A routing statement, as a test of whether it ran. <c>route()</c> does nothing.</summary>
    public Node TranslateRoute()
    {
        bool isIdle = entry.Invocation is { name.Text: "route" } call && call.argument().Length == 0;
        Node matched = isIdle ? Constant.True : new Block([TranslateEditor(), Constant.True]);
        return entry.Tree.disjunction(1) is { } condition
            ? Logical.And(Condition(condition), matched).At(entry.Span)
            : matched;
    }

    /// <summary>Reports what is wrong with an entry that stands for a value.</summary>
    public void CheckValue()
    {
        if (entry.Tree.WHERE() is null && entry.Tree.disjunction(0).Sum is { } value)
        {
            Translate(value);
        }
        else
        {
            Refuse(entry.Span, "expected a value");
        }
    }

    private Node TranslateEditor()
    {
        if (entry.Invocation is not { name.Type: NAME } call)
        {
            string? help = entry.Invocation is { } converter
                ? $"a converter only gives a value: write set(target, {converter.name.Text}(...))"
                : "a rule is made of statements or of conditions, and a statement's condition follows 'where'";
            Refuse(
                SpanOf(entry.Tree.disjunction(0)),
                "expected a statement, which starts with an editor such as set(...)",
                help);
            return Constant.Nothing;
        }

        if (call.key(0) is { } key)
        {
            Refuse(SpanOf(key), "an editor gives nothing to index");
        }

        return Block.Statements(functions.BindEditor(SyntaxOf(call), names.Context) ?? Constant.Nothing);
    }

    private Node Condition(DisjunctionContext disjunction) =>
        Join(disjunction, Logical.Or, [.. disjunction.conjunction().Select(Condition)]);

    private Node Condition(ConjunctionContext conjunction) =>
        Join(conjunction, Logical.And, [.. conjunction.comparison().Select(Condition)]);

    private Node Join(ParserRuleContext whole, Func<IReadOnlyList<Node>, Node> join, Node[] operands) =>
        operands is [Node only] ? only : join(operands).At(SpanOf(whole));

    private Node Condition(ComparisonContext comparison)
    {
        SumContext[] sides = comparison.sum();
        Node test = sides is [SumContext left, SumContext right]
            ? Comparison(comparison.COMPARISON().GetText(), left, right)
            : Boolean(sides[0]);
        return comparison.NOT() is null ? test : new Not(test).At(SpanOf(comparison));
    }

    private Node Comparison(string sign, SumContext leftSide, SumContext rightSide)
    {
        (Term left, Term right) = (Translate(leftSide), Translate(rightSide));
        SourceSpan span = SpanOf(leftSide).To(SpanOf(rightSide));
        Pitfalls.CheckComparison(sign, left, right, span, diagnostics);
        return Comparisons.Of(sign, left.Value, right.Value).At(span);
    }

    private Node Boolean(SumContext value)
    {
        switch (value.Primary)
        {
            case GroupContext group:
                return Condition(group.disjunction());
            case LiteralContext { token.Type: TRUE or FALSE } or InvocationContext:
                Term term = Translate(value);
                return TypeChecks.Require(term.Value, typeof(bool)).At(term.Span);
            default:
                if (Translate(value) is { IsInvalid: false } other)
                {
                    string? help = other.Path is null
                        ? null
                        : $"compare it: {other.Span.Text} == true, or {other.Span.Text} != nil";
                    Refuse(other.Span, "expected a condition: a comparison, a converter, true or false", help);
                }

                return Constant.False;
        }
    }

    private SourceSpan SpanOf(ParserRuleContext rule) => entry.Excerpt.SpanOf(rule);

    private Term Refuse(SourceSpan span, string message, string? help = null)
    {
        diagnostics.Error(DiagnosticCode.NotAllowedHere, span, message, help);
        return Term.Invalid(span);
    }
}
