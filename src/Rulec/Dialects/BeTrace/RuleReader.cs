using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.BeTrace;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Reads a rule into counters and a condition on them. This is what its two forms share.</summary>
internal abstract class RuleReader(RuleText text, FilterReader filters) : LogicReader<Condition>(text)
{
    protected override Condition Invalid => Condition.False;

    protected LiteralReader Literals { get; } = new(text);

    protected FilterReader Filters { get; } = filters;

    /// <summary>The name of the function that counts spans.</summary>
    protected abstract string CountFunction { get; }

    public static Condition Read(RootContext root, RuleText text)
    {
        RuleReader reader = root.condition() is null ? new InvariantReader(text) : new TraceFormReader(text);
        return reader.ReadRoot(root);
    }

    protected abstract Condition ReadRoot(RootContext root);

    /// <summary>Reads a term that is not a count.</summary>
    protected abstract Condition ReadPresence(TestContext test, int depth);

    /// <summary>How to say that some span has this name.</summary>
    protected abstract string SpellPresence(string name);

    protected sealed override Condition ReadTest(TestContext test, int depth)
    {
        Condition term = AsCount(test.operand(0)) is { } count ? ReadCount(count, test) : ReadPresence(test, depth);
        return term with { Span = Text.SpanOf(test) };
    }

    protected sealed override Condition Join(LogicalOperator op, Condition[] operands, SourceSpan span) =>
        new Junction(op, operands) { Span = span };

    protected sealed override Condition Negate(Condition operand, SourceSpan span) =>
        new Negation(operand) { Span = span };

    /// <summary>That some span has a name and passes all the filters.</summary>
    protected Condition Has(SpanName? name, ConditionContext[] filters, int depth)
    {
        Node? filter = filters.Length == 0 ? null : Filters.ReadAll(filters, name?.Text ?? "name", depth);
        return name is null ? Invalid : new AtLeast(Text.Counters.CounterOf(name, filter), 1);
    }

    /// <summary>The name of a span in the parentheses of a call, or null after reporting what is there.</summary>
    protected SpanName? ReadSpanName(CallContext call)
    {
        ConditionContext? argument = call.condition();
        if (argument is not null && argument.Start == argument.Stop)
        {
            return RuleText.Only<StringContext>(argument) is { } quoted
                ? ReadQuotedName(quoted)
                : ReadBareName(argument, Text.Of(argument));
        }

        string function = call.NAME().GetText();
        bool holdsCount = AsCount(RuleText.Only<TestContext>(argument)?.operand(0)) is not null;
        string help = Advice.Write(holdsCount ? Text.Of(argument!) : $"{function}(payment.charge)");
        Text.Error(DiagnosticCode.InvalidArgument, call, $"{function} takes the name of a span", help);
        return null;
    }

    /// <summary>Reads the name that a tree starts with.</summary>
    protected SpanName? ReadBareName(IParseTree at, string name) =>
        Literals.ReadIdentifier(at, name, advice: LiteralReader.Quote(name)) is null
            ? null
            : new SpanName(name, Text.SpanOf(at).Slice(0, name.Length));

    protected virtual SpanName? ReadQuotedName(StringContext quoted) =>
        Literals.ReadString(quoted.STRING(), within: quoted) is { } name
            ? new SpanName(name, Text.SpanOf(quoted.STRING()))
            : null;

    private CallContext? AsCount(OperandContext? operand) =>
        operand is CallContext call && call.NAME().GetText() == CountFunction ? call : null;

    private Counter? ReadCounter(CallContext count)
    {
        if (ReadSpanName(count) is not { } name)
        {
            return null;
        }

        if (count.filter() is [FilterContext first, ..])
        {
            string filters = Text.SpanOf(first).To(Text.SpanOf(count)).Text;
            string help = Advice.Write($"{CountFunction}({name.Text}) > 0 and {SpellPresence(name.Text)}{filters}");
            Text.Error(DiagnosticCode.NotAllowedHere, first, "a count cannot be filtered", help);
            return null;
        }

        return Text.Counters.CounterOf(name, filter: null);
    }

    private Condition ReadCount(CallContext count, TestContext test)
    {
        if (ReadCounter(count) is not { } counter)
        {
            return Invalid;
        }

        string help = Advice.Write($"{Text.Of(count)} > 0");
        if (test.comparator() is null || RuleText.RelationOf(Text.ComparatorOf(test)) is not { } relation)
        {
            return Error(DiagnosticCode.TypeMismatch, test, "a count must be compared, by == != < <= > or >=", help);
        }

        OperandContext right = test.operand(1);
        (Counter, SourceSpan) shown = (counter, Text.SpanOf(count));
        if (AsCount(right) is { } otherCount)
        {
            return ReadCounter(otherCount) is { } other
                ? Condition.Comparing(counter, relation, other) with { Counts = [shown, (other, Text.SpanOf(right))] }
                : Invalid;
        }

        if (right is not NumberContext number)
        {
            return Error(DiagnosticCode.TypeMismatch, right, "a count is compared with a number or a count", help);
        }

        return Literals.ReadNumber(number, test) is { } value && Numbers.TryApproximate(value, out double bound)
            ? Condition.Comparing(counter, relation, bound) with { Counts = [shown] }
            : Invalid;
    }
}
