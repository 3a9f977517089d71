using CsCheck;
using Rulec.Tests.Support;
using Rulec.Tests.Trials;

namespace Rulec.Tests.DataPrepper;

internal sealed class DifferentialTests
{
    private const int Samples = 400;

    private static readonly CompileOptions Interpreted =
        new() { Dialect = Dialect.DataPrepper, Backend = Backend.Interpreter };

    public static Gen<Trial> Trials => Gen.Select(
        RandomExpressions.Expression,
        RandomExpressions.Event.Array[4],
        (source, events) => Trial.Of(source, Interpreted, events, Run));

    [Test]
    public void BackendsAgreeOnPredicateValueAndErrors()
    {
        List<Outcome> outcomes = [];
        int refused = 0;
        Gen.Select(RandomExpressions.Expression, RandomExpressions.Event.Array[8]).Check(Samples, sample =>
        {
            (string source, string[] events) = sample;
            if (Differential.TryCompile(source, Interpreted) is not { } rules)
            {
                refused++;
                return;
            }

            foreach (string json in events)
            {
                Outcome outcome = rules.AgreeOn(json, Run);
                Assert.That(outcome.Holds, Is.EqualTo(outcome.Value == "true"), $"{source} on {json}");
                Assert.That(outcome.PredicateErrors, Is.EqualTo(outcome.ValueErrors), $"{source} on {json}");
                outcomes.Add(outcome);
            }
        });

        // The samples are worth something only if they compile, and reach every kind of outcome.
        Assert.That(refused, Is.LessThan(outcomes.Count / 100));
        Assert.That(outcomes.Count(outcome => outcome.Holds), Is.GreaterThan(outcomes.Count / 20));
        Assert.That(
            outcomes.Count(outcome => outcome.ValueErrors != ""),
            Is.InRange(outcomes.Count / 20, outcomes.Count * 2 / 3));
    }

    [Test]
    public void SkippingOperandsChangesNoAnswer()
    {
        Gen<(string Operator, string Operand)> link =
            Gen.Select(Gen.OneOfConst("and", "or"), RandomExpressions.Expression);
        Gen.Select(link.Array[2, 4], RandomExpressions.Event.Array[8]).Check(Samples, sample =>
        {
            ((string Operator, string Operand)[] links, string[] events) = sample;
            string source =
                links[0].Operand + string.Concat(links[1..].Select(next => $" {next.Operator} {next.Operand}"));
            if (RuleCompiler.TryCompile(source, Interpreted, out CompiledRule? rule, out _))
            {
                Assert.That(
                    events.Select(json => Run(rule, json).Value),
                    Is.EqualTo(events.Select(json => EvaluateEach(links, json))),
                    source);
            }
        });
    }

    [Test]
    public void DamagedTextGetsDiagnosticsAndNoException()
    {
        Gen<string> noise =
            Gen.OneOfConst("", "\"", "'", "(", "}", "/", "\\", " not ", "&&", "x", ".", "\n", "${", "\"/", ",", "é");
        Gen.Select(RandomExpressions.Expression, Gen.Int[0, 200], Gen.Int[0, 4], noise).Check(5 * Samples, sample =>
        {
            (string source, int position, int removed, string inserted) = sample;
            int start = position % source.Length;
            string damaged = source[..start] + inserted + source[Math.Min(start + removed, source.Length)..];

            bool compiles =
                RuleCompiler.TryCompile(damaged, Interpreted, out _, out IReadOnlyList<Diagnostic> diagnostics);

            Assert.That(
                diagnostics.Any(diagnostic => diagnostic.ToString().Contains(": error RC")),
                Is.EqualTo(!compiles),
                damaged);
        });
    }

    /// <summary>The language's definition: every operand is evaluated, and an error in any is the result.</summary>
    private static string EvaluateEach((string Operator, string Operand)[] links, string json)
    {
        Outcome[] operands =
            Array.ConvertAll(links, link => Run(RuleCompiler.Compile(link.Operand, Interpreted), json));
        string result = operands[0].Value;
        foreach (((string op, _), Outcome operand) in links.Zip(operands).Skip(1))
        {
            bool holds = bool.TryParse(result, out bool left) && bool.TryParse(operand.Value, out bool right)
                && (op == "and" ? left && right : left || right);
            result = holds ? "true" : "false";
        }

        return operands.Any(operand => operand.ValueErrors != "") ? "null" : result;
    }

    private static Outcome Run(CompiledRule rule, string json)
    {
        var first = Context.FromJson(json);
        var second = Context.FromJson(json);
        return new Outcome(
            rule.Predicate(first),
            rule.Evaluator(second).ToString(),
            string.Join('\n', first.Errors),
            string.Join('\n', second.Errors));
    }

    private sealed record Outcome(bool Holds, string Value, string PredicateErrors, string ValueErrors);
}
