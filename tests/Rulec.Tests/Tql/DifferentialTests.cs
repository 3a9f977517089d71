using CsCheck;
using Rulec.Runtime.Functions.Tql;
using Rulec.Tests.Support;
using Rulec.Tests.Trials;

namespace Rulec.Tests.Tql;

internal sealed class DifferentialTests
{
    private const int Samples = 300;
    private const int EventsPerSample = 6;

    private static readonly CompileOptions Interpreted =
        new() { Dialect = Dialect.Tql, Backend = Backend.Interpreter };

    private static readonly Gen<string> Stream =
        RandomRules.Event.Array[1, EventsPerSample].Select(events => string.Join('\n', events));

    public static Gen<Trial> Trials => Gen.OneOf(
        TrialsOf(RandomRules.Expression, Evaluate),
        TrialsOf(RandomRules.Pipeline, Transform),
        Gen.Select(
            RandomRules.StreamPipeline, Stream, (source, lines) => Trial.Of(source, Interpreted, [lines], RunStream)));

    [Test]
    public void BackendsAgreeOnExpressions()
    {
        List<Answer> answers = [];
        Gen.Select(RandomRules.Expression, RandomRules.Event.Array[EventsPerSample]).Check(Samples, sample =>
        {
            (string source, string[] events) = sample;
            var rules = Differential.Compile(source, Interpreted);
            foreach (string json in events)
            {
                Answer answer = rules.AgreeOn(json, Evaluate);

                // The predicate is jumps, and the value is three-valued logic.
                Assert.That(answer.Holds, Is.EqualTo(answer.Value == "true"), $"{source} on {json}");
                answers.Add(answer);
            }
        });

        Assert.That(answers.Count(answer => answer.Holds), Is.GreaterThan(answers.Count / 50));
        Assert.That(answers.Count(answer => answer.Value != "null"), Is.GreaterThan(answers.Count / 4));
    }

    [Test]
    [Category(Categories.Slow)]
    public void BackendsAgreeOnPipelines()
    {
        List<(int Count, bool HasWarnings)> outcomes = [];
        Gen.Select(RandomRules.Pipeline, RandomRules.Event.Array[EventsPerSample]).Check(Samples, sample =>
        {
            (string source, string[] events) = sample;
            var rules = Differential.Compile(source, Interpreted);
            foreach (string json in events)
            {
                Outcome outcome = rules.AgreeOn(json, Transform);
                outcomes.Add((outcome.Count, outcome.Warnings != ""));
            }
        });

        Assert.That(outcomes.Select(outcome => outcome.Count), Is.SupersetOf([0, 1, 2]));
        Assert.That(
            outcomes.Count(outcome => !outcome.HasWarnings),
            Is.InRange(outcomes.Count / 20, outcomes.Count * 9 / 10));
    }

    [Test]
    [Category(Categories.Slow)]
    public void BackendsAgreeOnStreams()
    {
        List<int> counts = [];
        Gen.Select(RandomRules.StreamPipeline, Stream).Check(Samples, sample =>
            counts.Add(Differential.Compile(sample.Item1, Interpreted).AgreeOn(sample.Item2, RunStream).Count));

        Assert.That(counts, Is.SupersetOf([0, 1, 2, 3]));
    }

    [Test]
    public void SortingWithALambdaIsAStableSort()
    {
        var sorts = Differential.Compile("xs.sort(cmp=(a, b) => a / 1 < b / 1)", Interpreted);
        Gen<Value> item =
            Gen.Select(Gen.Long[0, 5], Gen.Bool, (whole, isReal) => isReal ? (Value)(double)whole : whole);
        item.List[0, 40].Check(Samples, items =>
        {
            var context = new Context { Event = { ["xs"] = items } };
            Value sorted = items.OrderBy(item => item.NearestDouble).ToList();
            Assert.That(sorts.Rules.Select(rule => rule.Evaluator(context)), Is.All.EqualTo(sorted));
        });
    }

    [Test]
    public void DamagedTextGetsDiagnosticsAndNoException()
    {
        Gen<string> noise = Gen.OneOfConst(
            "", "\"", "'", "(", ")", "{", "}", "f\"", "\\", "?", "=", "=>", ",", ".", "\n",
            " move ", "$v", "@", " from ", "é", "_");
        Gen.Select(RandomRules.Pipeline, Gen.Int[0, 2000], Gen.Int[0, 6], noise).Check(3 * Samples, sample =>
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

    private static Gen<Trial> TrialsOf<T>(Gen<string> sources, Func<CompiledRule, string, T> run) =>
        Gen.Select(sources, RandomRules.Event.Array[4], (source, events) => Trial.Of(source, Interpreted, events, run));

    private static Answer Evaluate(CompiledRule rule, string json)
    {
        var context = Context.FromJson(json);
        return new Answer(
            rule.Predicate(context), TqlText.Print(rule.Evaluator(context)), string.Join('\n', context.Errors));
    }

    private static Outcome Transform(CompiledRule rule, string json)
    {
        var context = Context.FromJson(json);
        rule.Mutator(context);
        return OutcomeOf(rule, context.Outputs.ToArray(), context);
    }

    private static Outcome RunStream(CompiledRule rule, string lines)
    {
        var context = new Context();
        IEnumerable<ValueMap> events = lines.Split('\n').Select(json => Context.FromJson(json).Event);
        return OutcomeOf(rule, [.. rule.Transform(events, context)], context);
    }

    private static Outcome OutcomeOf(CompiledRule rule, ValueMap[] events, Context context)
    {
        Value outputs = events.Select(output => (Value)output).ToList();
        Assert.That(
            ContainersIn(outputs).CountBy(container => container).Select(uses => uses.Value),
            Is.All.EqualTo(1),
            rule.Source);
        Assert.That(context.Errors.Select(error => error.Severity), Has.None.EqualTo(Severity.Error));
        return new Outcome(events.Length, TqlText.Print(outputs), string.Join('\n', context.Errors));
    }

    /// <summary>
    /// Every list and record in a value. One that appears twice would let a write show in two places.
    /// </summary>
    private static IEnumerable<object> ContainersIn(Value value) => value.Reference switch
    {
        List<Value> list => list.SelectMany(ContainersIn).Append(list),
        ValueMap map => map.SelectMany(field => ContainersIn(field.Value)).Append(map),
        _ => [],
    };

    private sealed record Answer(bool Holds, string Value, string Warnings);

    private sealed record Outcome(int Count, string Events, string Warnings);
}
