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
        DiagnosticBag diagnostics = compilation.Diagnostics;
        if (Encoding.UTF8.GetByteCount(compilation.Source.Text) > Limits.SourceBytes)
        {
            string message = Messages.TooLong(Limits.SourceBytes, "byte");
            diagnostics.Error(DiagnosticCode.LimitExceeded, compilation.Source.Whole, message, "split it in two");
            return null;
        }

        var excerpt = new Excerpt(compilation.Source.Whole);
        BeTraceParser.RootContext? root = Grammar.Parse(excerpt, parser => parser.root(), compilation);
        if (root is null || diagnostics.HasErrors)
        {
            return null;
        }

        TraceRule rule = RuleReader.Read(root, new RuleText(excerpt, compilation));
        if (diagnostics.HasErrors)
        {
            return null;
        }

        // Only the evaluator finds the causes of a signal, so that the predicate need not.
        var planned = new PlannedScan(rule);
        Node predicate = InlineScan.Suits(rule) ? new InlineScan(rule).Build() : planned.BuildPredicate();
        return RuleProgram.Expression(planned.BuildEvaluator(), predicate);
    }
}
