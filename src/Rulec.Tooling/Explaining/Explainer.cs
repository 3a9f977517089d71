using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Interpret;
using Rulec.Model;

namespace Rulec.Tooling.Explaining;

/// <summary>Shows what the compiler made of a rule, and what the rule does with an input.</summary>
internal sealed class Explainer(AnalyzedRule rule, CompileOptions options, TextWriter output)
{
    private const int MaxTextLength = 100;

    private readonly Trace _trace = new();

    public void WriteSummary()
    {
        RuleProgram program = rule.Plain;
        output.WriteLine($"dialect: {Languages.NameOf(rule.Description.Dialect)}");
        if (program.Evaluator is Recover evaluator)
        {
            output.WriteLine($"type:    {TypeNames.Of(evaluator.Body.Unboxed.Type)}");
        }

        output.WriteLine($"reads:   {List(rule.Description.Reads)}");
        output.WriteLine($"writes:  {List(rule.Description.Writes)}");
        if (program.Stages.Count > 0)
        {
            output.WriteLine($"stages:  {string.Join(", ", program.Stages.Select(stage => stage.Text))}");
        }

        WriteSection(
            "declarations", string.Join('\n', program.Declarations.Select(name => $"{name.Name}: {name.Type}")));
        WriteSection("tree", ((Recover)(program.Mutator ?? program.Evaluator)!).Body.Unboxed.ToString());
    }

    [RequiresDynamicCode("It defines dynamic methods.")]
    public static string ListingOf(AnalyzedRule rule)
    {
        var host = new DynamicMethodHost(keepListings: true);
        EmittedRule.Emit(rule.Program, host);
        return host.Listing;
    }

    [RequiresDynamicCode("It defines dynamic methods.")]
    public void WriteIL() => WriteSection("IL", ListingOf(rule));

    /// <summary>The rule, interpreted so that <see cref="WriteTrace"/> can tell what it did.</summary>
    public CompiledRule CreateTracedRule() => CreateTracedRule(rule);

    /// <summary>Another rule, whose pieces go to the same trace.</summary>
    public CompiledRule CreateTracedRule(AnalyzedRule other) => new RuleTemplate(other, options, _trace).Instantiate();

    /// <summary>Writes each piece of the rule that ran on the last item, with what it gave.</summary>
    public void WriteTrace(string item)
    {
        var text = new StringBuilder();
        foreach (TraceEntry entry in _trace.Take())
        {
            text.Append(CultureInfo.InvariantCulture, $"{entry.Span.LineLabel,3}: ").Append(' ', 2 * entry.Depth);
            text.Append(Shorten(entry.Span.Text));
            text.Append(entry.Outcome is null ? "" : $"  => {Shorten(entry.Outcome)}").Append('\n');
        }

        WriteSection(item, text.Length == 0 ? "nothing ran" : text.ToString());
    }

    private static string List(IReadOnlyList<FieldPath> paths) =>
        paths.Count == 0 ? "nothing" : string.Join(", ", paths);

    private static string Shorten(string text) => Prose.Shorten(text, MaxTextLength);

    private void WriteSection(string title, string body)
    {
        if (body.Length == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine($"{title}:");
        foreach (string line in body.TrimEnd().Split('\n'))
        {
            output.WriteLine($"  {line}".TrimEnd());
        }
    }
}
