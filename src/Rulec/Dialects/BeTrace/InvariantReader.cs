using Rulec.Diagnostics;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>
/// The form <c>when { } always { } never { }</c>. It is true when the first holds, and the second fails or the third
/// holds.
/// </summary>
internal sealed class InvariantReader(RuleText text) : RuleReader(text, new TextFilterReader(text))
{
    public const string Where = ".where";
    public const string Count = "count";
    private const string Shape = "write when { ... }, then always { ... }, never { ... } or both, in that order";

    protected override string CountFunction => Count;

    protected override Condition ReadRoot(RootContext root)
    {
        ClauseContext[] clauses = root.clause();
        Condition[] read = Array.ConvertAll(clauses, ReadClause);
        Condition violation = Array.ConvertAll(clauses, clause => clause.Start.Type) switch
        {
            [WHEN, ALWAYS] => new Negation(read[1]),
            [WHEN, NEVER] => read[1],
            [WHEN, ALWAYS, NEVER] => Condition.Or(new Negation(read[1]), read[2]),
            [WHEN] => Error(DiagnosticCode.NotAllowedHere, clauses[0], "'when' needs 'always' or 'never'", Shape),
            [not WHEN, ..] => Error(DiagnosticCode.NotAllowedHere, clauses[0], "'when' must come first", Shape),
            _ => Error(DiagnosticCode.NotAllowedHere, clauses[^1], "a clause is repeated or out of order", Shape),
        };
        return Condition.And(read[0], violation) with { Span = Text.SpanOf(clauses[0]).To(Text.SpanOf(clauses[^1])) };
    }

    protected override string SpellPresence(string name) => name;

    protected override Condition ReadPresence(TestContext test, int depth)
    {
        OperandContext operand = test.operand(0);
        if (operand is CallContext other && !other.NAME().GetText().EndsWith(Where, StringComparison.Ordinal))
        {
            return RejectCall(other, test);
        }

        if (test.comparator() is not null)
        {
            return ReadDirectComparison(test);
        }

        IEnumerable<ConditionContext> filters =
            operand.GetRuleContexts<FilterContext>().Select(filter => filter.condition());
        string name = Text.Of(operand is ListContext ? operand : operand.GetChild(0));
        if (operand is CallContext call)
        {
            if (call.condition() is null)
            {
                return Error(DiagnosticCode.InvalidArgument, call, "'where' needs a test, such as amount > 1000");
            }

            // The first "where" was read as the end of the name.
            name = name[..^Where.Length];
            filters = filters.Prepend(call.condition());
        }

        SpanName? span = operand is StringContext quoted ? ReadQuotedName(quoted) : ReadBareName(operand, name);
        return Has(span, [.. filters], depth);
    }

    // A gate of its own lets an explanation show the clause.
    private Condition ReadClause(ClauseContext clause) =>
        Condition.And(Read(clause.condition(), depth: 0)) with { Span = Text.SpanOf(clause) };

    private Condition RejectCall(CallContext call, TestContext test)
    {
        string function = call.NAME().GetText();
        string? help = function switch
        {
            "trace.has" or "has" when call.condition() is { } name =>
                Advice.Write(Text.Of(name) + string.Concat(call.filter().Select(Text.Of))),
            "trace.count" => Text.Rewrite(test, call.NAME(), CountFunction),
            _ => Spelling.Suggest(function, [CountFunction]),
        };
        return Error(DiagnosticCode.UnknownFunction, call.NAME(), $"there is no '{function}' in a clause", help);
    }

    /// <summary>Reads <c>order.total > 100</c>, in which the last word is the attribute.</summary>
    private Condition ReadDirectComparison(TestContext test)
    {
        string written = test.operand(0) is NameContext { ChildCount: 1 } path ? Text.Of(path) : "";
        int dot = written.LastIndexOf('.');
        if (dot < 0 || dot == written.Length - 1)
        {
            const string Message = "only a count, or an attribute of a span, can be compared here";
            string help = Advice.Write("span_name.where(amount > 1000)");
            return Error(DiagnosticCode.NotAllowedHere, test.comparator(), Message, help);
        }

        return ReadBareName(test.operand(0), written[..dot]) is { } name
            ? new AtLeast(Text.Counters.CounterOf(name, Filters.ReadTestOf(written[(dot + 1)..], test)), 1)
            : Invalid;
    }
}
