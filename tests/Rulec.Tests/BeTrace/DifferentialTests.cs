using CsCheck;
using Rulec.Tests.Support;
using Rulec.Tests.Trials;

namespace Rulec.Tests.BeTrace;

internal sealed class DifferentialTests
{
    private const int Samples = 200;

    private static readonly CompileOptions Options = new() { Dialect = Dialect.BeTrace };

    public static Gen<Trial> Trials => Gen.Select(
        Gen.Frequency(
            (4, RandomRules.Rule.Select(rule => rule.Text)),
            (1, RandomRules.Rule.Select(rule => Traces.Enlarge(rule.Text)))),
        RandomRules.Trace.Array[4],
        (source, traces) => Trial.Of(source, Options, traces, Run));

    [Test]
    public void EveryWayOfRunningARuleAgreesWithItsPlainMeaning()
    {
        List<bool> answers = [];
        Gen.Select(RandomRules.Rule, RandomRules.Trace.Array[10]).Check(Samples, sample =>
        {
            CompiledRule[] rules =
            [
                .. Differential.Compile(sample.Item1.Text, Options).Rules,
                .. Differential.Compile(Traces.Enlarge(sample.Item1.Text), Options).Rules,
            ];
            foreach (string spans in sample.Item2)
            {
                Context context = Traces.Parse(spans);
                bool expected = sample.Item1.Holds(context.Trace);
                answers.Add(expected);

                Assert.That(rules.Select(rule => rule.Predicate(context)), Is.All.EqualTo(expected), spans);
                Assert.That(rules.Select(rule => rule.Evaluator(context).AsBool()), Is.All.EqualTo(expected), spans);
            }
        });

        Assert.That(answers.Average(answer => answer ? 1.0 : 0.0), Is.InRange(0.2, 0.8));
    }

    [Test]
    public void AnyTokensCompileOrGetAnError()
    {
        Gen<string> token = Gen.OneOfConst(
            "trace.has(", "trace.count(", "count(", "a.where(", ".where(", "(", ")", ")", "[", "]", ",", "a", "1", "-1",
            "\"x\"", "'x'", "/x", "true", "and", "or", "not", "!", "==", ">", "in", "matches", "contains", "{", "}");
        Gen<string> frame = Gen.OneOfConst(
            "@", "trace.has(a).where(@)", "trace.count(a) @",
            "when { @ } never { a }", "when { a.where(@) } never { a }");

        Gen.Select(frame, token.Array[1, 5], (outer, tokens) => outer.Replace("@", string.Join(' ', tokens)))
            .Check(20 * Samples, source =>
            {
                bool compiles =
                    RuleCompiler.TryCompile(source, Dialect.BeTrace, out _, out IReadOnlyList<Diagnostic> found);

                Assert.That(found.Any(diagnostic => diagnostic.Severity == Severity.Error), Is.EqualTo(!compiles));
            });
    }

    private static (bool Holds, Value Value) Run(CompiledRule rule, string spans)
    {
        Context context = Traces.Parse(spans);
        return (rule.Predicate(context), rule.Evaluator(context));
    }
}
