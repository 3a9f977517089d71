using System.Text;
using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Settings;
using Rulec.Syntax;

namespace Rulec.Dialects.BeTrace;

/// <summary>Rules of BeTrace, which judge a whole trace. docs/betrace.md describes them.</summary>
internal sealed partial class BeTraceLanguage : ILanguage
{
    public static readonly BeTraceLanguage Instance = new();

    private static readonly Grammar<BeTraceParser> Grammar =
        new(input => new BeTraceLexer(input), tokens => new BeTraceParser(tokens)) { Advise = Advice.ForToken };

    public FunctionSet Functions => FunctionSet.Empty;

    public InputKind Input => InputKind.Traces;

    [GeneratedRegex(@"\A(trace\.(has|count|where)\s*\(|(when|always|never)\s*\{)")]
    public partial Regex Hallmark { get; }

    public RuleProgram? Translate(Compilation compilation)
    {
        if (RuleLibrary.TryRead(compilation) is { } library)
        {
            return Translate(compilation, library);
        }

        return compilation.Diagnostics.HasErrors ? null : Translate(compilation, new Excerpt(compilation.Source.Whole));
    }

    /// <summary>Translates one rule, which may stand in a larger file.</summary>
    public static RuleProgram? Translate(Compilation compilation, Excerpt excerpt)
    {
        var counters = new CounterTable();
        if (Read(compilation, excerpt, counters) is not { } condition)
        {
            return null;
        }

        // Only the evaluator finds the causes of a signal, so that the predicate need not.
        TraceRule rule = counters.RuleOf(condition);
        var planned = new PlannedScan(rule);
        Node predicate = InlineScan.Suits(rule) ? new InlineScan(rule).Build() : planned.BuildPredicate();
        return RuleProgram.Expression(planned.BuildEvaluator(), predicate);
    }

    /// <summary>One scan for all the rules. It holds if any signals, and gives the ids of those that do.</summary>
    private static RuleProgram? Translate(Compilation compilation, RuleLibrary library)
    {
        var counters = new CounterTable();
        Condition[] conditions =
            [.. library.Rules.Select(rule => Read(compilation, rule.Condition, counters)).OfType<Condition>()];
        if (compilation.Diagnostics.HasErrors)
        {
            return null;
        }

        var scan = new PlannedScan(counters.RuleOf(Condition.Or(conditions)), conditions);
        Node evaluator = scan.BuildEvaluator(library.Rules.Select(rule => rule.Id));
        return RuleProgram.Expression(evaluator, scan.BuildPredicate());
    }

    private static Condition? Read(Compilation compilation, Excerpt excerpt, CounterTable counters)
    {
        DiagnosticBag diagnostics = compilation.Diagnostics;
        int earlierErrors = diagnostics.ErrorCount;
        if (Encoding.UTF8.GetByteCount(excerpt.Text) > Limits.SourceBytes)
        {
            string message = Messages.TooLong(Limits.SourceBytes, "byte");
            diagnostics.Error(
                DiagnosticCode.LimitExceeded, excerpt.SpanOf(0, excerpt.Text.Length), message, "split it in two");
            return null;
        }

        BeTraceParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        if (root is null || diagnostics.ErrorCount > earlierErrors)
        {
            return null;
        }

        Condition condition = RuleReader.Read(root, new RuleText(excerpt, compilation, counters));
        return diagnostics.ErrorCount > earlierErrors ? null : condition;
    }
}
