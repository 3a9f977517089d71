using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.BeTrace;
using Rulec.Settings;
using Rulec.Syntax;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>The text behind a parse tree, somewhere to complain of it, and the counters that it names.</summary>
internal sealed class RuleText(Excerpt excerpt, Compilation compilation, CounterTable counters)
{
    private static readonly Dictionary<int, string> Spellings = new()
    {
        [AND] = "and",
        [OR] = "or",
        [NOT] = "not",
        [EQUAL] = "==",
        [NOT_EQUAL] = "!=",
    };

    public Compilation Compilation { get; } = compilation;

    public CounterTable Counters { get; } = counters;

    public DiagnosticBag Diagnostics => Compilation.Diagnostics;

    /// <summary>The part of a tree that is all of it, if that has the wanted type.</summary>
    public static T? Only<T>(IParseTree? tree)
        where T : ParserRuleContext
    {
        while (tree is not T && tree?.ChildCount == 1)
        {
            tree = tree.GetChild(0);
        }

        return tree as T;
    }

    /// <summary>What one of the six comparisons asks for, or null for another operator.</summary>
    public static Relation? RelationOf(ComparatorContext comparator) => comparator.Start.Type switch
    {
        EQUAL => Relation.Equal,
        NOT_EQUAL => Relation.NotEqual,
        LESS => Relation.Less,
        LESS_OR_EQUAL => Relation.Less | Relation.Equal,
        GREATER => Relation.Greater,
        GREATER_OR_EQUAL => Relation.Greater | Relation.Equal,
        _ => null,
    };

    public SourceSpan SpanOf(IParseTree tree) =>
        tree is ITerminalNode terminal ? excerpt.SpanOf(terminal) : excerpt.SpanOf((ParserRuleContext)tree);

    public string Of(IParseTree tree) => tree is ParserRuleContext rule ? excerpt.TextOf(rule) : tree.GetText();

    /// <summary>"write" and the text of a tree, with one part of it replaced.</summary>
    public string Rewrite(IParseTree whole, IParseTree part, string replacement)
    {
        SourceSpan outer = SpanOf(whole);
        SourceSpan inner = SpanOf(part);
        string text = outer.Text;
        return Advice.Write(text[..(inner.Start - outer.Start)] + replacement + text[(inner.End - outer.Start)..]);
    }

    public void Error(DiagnosticCode code, IParseTree at, string message, string? help = null) =>
        Diagnostics.Error(code, SpanOf(at), message, help);

    public void Warning(DiagnosticCode code, IParseTree at, string message, string help) =>
        Diagnostics.Warning(code, SpanOf(at), message, help);

    /// <summary>The comparator of a test that has one, after checking its spelling.</summary>
    public ComparatorContext ComparatorOf(TestContext test)
    {
        ComparatorContext comparator = test.comparator();
        CheckOperator((ITerminalNode)comparator.GetChild(0), SpanOf(test.operand(0)), SpanOf(test.operand(1)));
        return comparator;
    }

    /// <summary>Reports an operator that is spelt as in another language.</summary>
    public void CheckOperator(ITerminalNode op, SourceSpan before, SourceSpan after)
    {
        if (Spellings.TryGetValue(op.Symbol.Type, out string? spelling) && op.GetText() != spelling)
        {
            string help = Advice.Write($"{before.Text} {spelling} {after.Text.TrimStart()}");
            Error(DiagnosticCode.UnexpectedToken, op, Messages.NotAnOperator(op.GetText()), help);
        }
    }
}
