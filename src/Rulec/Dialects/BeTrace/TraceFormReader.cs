using Rulec.Diagnostics;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>The form whose terms are <c>trace.has</c> and <c>trace.count</c>.</summary>
internal sealed class TraceFormReader(RuleText text) : RuleReader(text, new TypedFilterReader(text))
{
    public const string HasFunction = "trace.has";
    public const string Count = "trace.count";

    protected override string CountFunction => Count;

    protected override Condition ReadRoot(RootContext root) => Read(root.condition(), depth: 0);

    protected override string SpellPresence(string name) => $"{HasFunction}({name})";

    protected override Condition ReadPresence(TestContext test, int depth)
    {
        if (test.operand(0) is not CallContext call || call.NAME().GetText() != HasFunction)
        {
            string message = $"expected {HasFunction} or {CountFunction}";
            return Error(DiagnosticCode.UnexpectedToken, test.operand(0), message, Advise(test));
        }

        if (test.comparator() is { } comparator)
        {
            string help = Advice.Write($"{Text.Of(call)}, or not {Text.Of(call)}");
            return Error(DiagnosticCode.TypeMismatch, comparator, $"{HasFunction} is a condition already", help);
        }

        return Has(ReadSpanName(call), [.. call.filter().Select(filter => filter.condition())], depth);
    }

    // The manual of this form calls quotes a mistake, so they are only for a name that needs them.
    protected override SpanName? ReadQuotedName(StringContext quoted)
    {
        string name = Text.Of(quoted)[1..^1];
        if (!LiteralReader.IsIdentifier(name))
        {
            return base.ReadQuotedName(quoted);
        }

        Text.Error(DiagnosticCode.InvalidLiteral, quoted, "a name takes no quotes", Advice.Write(name));
        return null;
    }

    private string Advise(TestContext test)
    {
        string written = Text.Of(test);
        if (test.operand(0) is not CallContext call)
        {
            return test.operand() switch
            {
                [NameContext name] => Text.Rewrite(test, name.word(), SpellPresence(Text.Of(name.word()))),
                [NumberContext, CallContext] => "put the count on the left",
                [NameContext, _] => Advice.Write($"{SpellPresence("span_name")}.where({written})"),
                _ => Advice.Write(SpellPresence("span_name")),
            };
        }

        string function = call.NAME().GetText();
        return function switch
        {
            "has" or "count" => Advice.Write($"trace.{written}"),
            "trace.where" or "where" => Text.Rewrite(test, call.NAME(), $"{SpellPresence("span_name")}.where"),
            _ when function.EndsWith(".where", StringComparison.Ordinal) =>
                Text.Rewrite(test, call.NAME(), $"{SpellPresence(function[..function.LastIndexOf('.')])}.where"),
            _ => Spelling.Suggest(function, [HasFunction, CountFunction, "not"])
                ?? Text.Rewrite(test, call.NAME(), test.comparator() is null ? HasFunction : CountFunction),
        };
    }
}
