using CsCheck;
using Rulec.Runtime.Functions.Tql;
using Rulec.Runtime.Functions.Tql.Streams;
using Rulec.Tests.Support;
using Rulec.Tests.Tql.Packages;

namespace Rulec.Tests.Tql;

/// <summary>Pipelines that hold events, through the library and the commands.</summary>
internal sealed class StreamTests(Backend backend) : BackendFixture(backend)
{
    private static readonly Gen<Value> Item = Gen.OneOf(
        Gen.Long[-3, 3].Select(number => (Value)number),
        Gen.OneOfConst(Value.Null, 2.5, true, false, "a", "2s", Value.FromDuration(5), new List<Value> { 1L }));

    public static IEnumerable<string> Functions => Aggregates.ByName.Keys.Except([Aggregates.CountIf]);

    [TestCaseSource(nameof(Functions))]
    public void AnAggregationGivesWhatItsFunctionGivesForTheList(string name)
    {
        CompiledRule summary = Compile($"summarize r = {name}(x)", Dialect.Tql);
        CompiledRule function = Compile($"xs.{name}()", Dialect.Tql);
        Gen.OneOf(Item.List[0, 4], Gen.Long[-9, 9].Select(number => (Value)number).List[1, 9]).Check(60, items =>
        {
            Value expected = function.Evaluator(new Context { Event = { ["xs"] = items } });
            Value actual = summary.Transform(items.Select(item => new ValueMap { ["x"] = item }), new()).Single()["r"];
            if (expected.IsDouble && actual.IsDouble)
            {
                Assert.That(actual.AsDouble(), Is.EqualTo(expected.AsDouble()).Within(1e-9));
            }
            else
            {
                Assert.That(TqlText.Print(actual), Is.EqualTo(TqlText.Print(expected)));
            }
        });
    }

    [Test]
    public void ASliceFromTheEndTakesWhatARangeDoes() =>
        Gen.Select(Gen.Int[0, 7], Gen.Int[-8, 8], Gen.Int[-8, 8], Gen.OneOfConst(-3, -1, 1, 2)).Check(100, sample =>
        {
            (int count, int begin, int end, int stride) = sample;
            IEnumerable<long> range = Numbers(count).Select(fields => fields["n"].AsInt())
                .Take(begin < 0 ? ^-begin.. : begin..)
                .Where(number => number < (end < 0 ? count + end : end));
            string source = FormattableString.Invariant($"slice begin={begin}, end={end}, stride={stride}");

            Assert.That(
                Compile(source, Dialect.Tql).Transform(Numbers(count), new()).Select(fields => fields["n"].AsInt()),
                Is.EqualTo((stride < 0 ? range.Reverse() : range).Where((_, index) => index % stride == 0)));
        });

    [Test]
    public void ASortBeforeAHeadGivesTheStartOfTheWholeSort()
    {
        CompiledRule rule = Compile("sort -k | head 3", Dialect.Tql);
        Gen.Long[0, 5].Array[0, 30].Check(100, keys =>
        {
            ValueMap[] events = [.. keys.Select((key, index) => new ValueMap { ["k"] = key, ["n"] = (long)index })];

            Assert.That(
                rule.Transform(events, new()).Select(fields => fields["n"]),
                Is.EqualTo(
                    events.OrderByDescending(fields => fields["k"].AsInt()).Take(3).Select(fields => fields["n"])));
        });
    }

    [Test]
    public void EachStreamHasItsOwnStateOnEveryBackEnd()
    {
        // Its length has it saved in a pack too.
        var rules = Differential.Compile("reverse | head 2", OptionsFor(Dialect.Tql));
        Assert.That(rules.Rules, Has.Count.EqualTo(3));
        foreach (CompiledRule rule in rules.Rules)
        {
            IEnumerable<string> pairs = rule.Transform(Numbers(3), new())
                .Zip(rule.Transform(Numbers(9), new()), (one, other) => $"{one["n"]}{other["n"]}");

            Assert.That(pairs.Concat(pairs), Is.EqualTo(["28", "17", "28", "17"]));
            Assert.That(() => rule.Mutator, Throws.InvalidOperationException.With.Message.Contain("Use Transform"));
        }
    }

    [Test]
    public void ACallerMayReuseOneMapForItsInput()
    {
        var context = new Context();
        IEnumerable<ValueMap> events = Enumerable.Range(1, 2).Select(number =>
        {
            context.LoadJson($$"""{"r": {"n": {{number}} } }""");
            return context.Event;
        });

        ValueMap[] outputs = [.. Compile("reverse", Dialect.Tql).Transform(events, context)];
        context.LoadJson("{}");

        Assert.That(string.Concat(outputs), Is.EqualTo("""{"r":{"n":2}}{"r":{"n":1}}"""));
    }

    [Test]
    public void AHeadEndsAnEndlessInput() => Assert.That(
        Compile("head 4 | summarize n = sum(n)", Dialect.Tql).Transform(Numbers(int.MaxValue), new()).Single()["n"],
        Is.EqualTo((Value)6));

    [Test]
    public void FromIsAWholeStreamInEachRun()
    {
        CompiledRule rule = Compile("from {n: 1}, {n: 2} | sort -n | head 1", Dialect.Tql);
        var context = new Context();

        rule.Mutator(context);
        rule.Mutator(context);

        Assert.That(string.Concat(context.Outputs.ToArray()), Is.EqualTo("""{"n":2}"""));
    }

    [Test]
    public void CancellingGivesNoPartialResult()
    {
        using var cancellation = new CancellationTokenSource();
        IEnumerable<ValueMap> events = Numbers(5).Select(fields =>
        {
            cancellation.Cancel();
            return fields;
        });
        IEnumerable<ValueMap> outputs = Compile("summarize count()", Dialect.Tql)
            .Transform(events, new Context { CancellationToken = cancellation.Token });

        Assert.That(outputs.First, Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void WhatTakesOneItemRefusesAStream()
    {
        CompileOptions options = OptionsFor(Dialect.Tql);

        Assert.That(() => Compile("sort n", Dialect.Tql).Predicate, Throws.InvalidOperationException);
        Assert.That(() => Compile("n > 1", Dialect.Tql).Transform([], new()), Throws.InvalidOperationException);
        Assert.That(
            () => RuleCompiler.Compile<Version>("sort major", options),
            Throws.TypeOf<RuleCompilationException>().With.Message.Contain("'sort' needs a whole stream"));
    }

    [TestCase("sort n", "sort")]
    [TestCase("reverse | summarize count()", "reverse")]
    [TestCase("summarize n, count()", "summarize")]
    [TestCase("summarize collect(n)", "summarize")]
    [TestCase("summarize count_distinct(n)", "summarize")]
    [TestCase("summarize count(), options={output: \"events\"}", "summarize")]
    [TestCase("top n", "top")]
    public void HoldingTooMuchGivesNoResult(string source, string stage)
    {
        string message = $"'{stage}' would hold more than the limit of 5000 bytes";

        CommandResult result = Run("run", source, string.Join('\n', Numbers(1000)), "--limit", "held-bytes=5000");

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
        Assert.That(result.Error, Does.Contain(message).And.Contain("--limit held-bytes"));
        Assert.That(
            CompileSmall(source).Transform(Numbers(1000), new()).First,
            Throws.InvalidOperationException.With.Message.Contain(message));
    }

    [Test]
    public void ARunningSummaryStopsBeforeItIsWrong()
    {
        const string Source = "summarize xs = collect(n), options={mode: \"cumulative\"} | where xs.length() != n + 1";

        Assert.That(CompileSmall(Source).Transform(Numbers(1000), new()).First, Throws.InvalidOperationException
            .With.Message.Contain("'summarize' would hold more"));
    }

    [TestCase("tail 3", 3)]
    [TestCase("sort -n | head 3", 3)]
    [TestCase("summarize sum(n), mean(n), stddev(n), last([n]), mode(n > 5)", 1)]
    [TestCase("summarize n, collect(n), options={emit: 2, mode: \"reset\"}", 500)]
    [TestCase("head 20 | reverse | reverse | reverse | reverse", 20)]
    public void WhatIsNotNeededIsNotHeld(string source, int count) =>
        Assert.That(CompileSmall(source).Transform(Numbers(1000), new()).Count(), Is.EqualTo(count));

    [Test]
    public void ASummaryReadsOnlyTheFieldsThatItNames() => Assert.That(
        Compile("where ok | summarize r.k, n = sum(x) | sort -n | where n > 1", Dialect.Tql).Reads
            .Select(path => string.Join('.', path.Keys)),
        Is.EqualTo(["ok", "r.k", "x"]));

    [Test]
    public void HeldEventsKeepTheirFieldsAndDigits()
    {
        const string Large = """{"n":2,"id":100000000000000000042,"r":{"p":1.10}}""";

        Assert.That(
            Run("run", "if n > 1 { sort n }", $"{Large}\n{{\"n\":1}}").Output, Is.EqualTo($"{{\"n\":1}}\n{Large}\n"));
        Assert.That(
            Run("run", "summarize id, p = first(r.p)", Large).Output,
            Is.EqualTo("{\"id\":100000000000000000042,\"p\":1.10}\n"));
    }

    [Test]
    public void ADecimalIsReadAsTheNearestDoubleAndCopiedAsItStands() =>
        Gen.Select(
            Gen.Long[-999_999_999, 999_999_999], Gen.Int[0, 8], Gen.Int[0, 99_999_999]).Array[50].Check(10, parts =>
        {
            string[] numbers =
            [
                .. parts.Select(part => $"{part.Item1 >> (4 * part.Item2)}.{new string('0', part.Item2)}{part.Item3}"),
            ];
            string input = string.Concat(numbers.Select(number => $"{{\"x\":{number}}}\n"));

            Assert.That(Run("run", "select x", input).Output, Is.EqualTo(input));
            Assert.That(
                Run("run", "x * 1", input, "--values").Output.Split('\n')[..^1].Select(double.Parse),
                Is.EqualTo(numbers.Select(double.Parse)));
        });

    [Test]
    public void StagesWorkInsideTheOperatorOfAPackage()
    {
        CompileOptions options = Acme.With(
            ("best", Acme.Operator("positional: [{name: f, type: field}]", "summarize $f = max($f), count($f)")),
            ("print", "write_csv"));
        options = options with { Backend = Backend };
        CompiledRule rule = RuleCompiler.Compile("if n < 3 { acme::best n } | where n != 3", options);

        Assert.That(string.Concat(rule.Transform(Numbers(5), new())), Is.EqualTo("""{"n":4}{"n":2,"count(n)":3}"""));
        Assert.That(Acme.DiagnosticsOf("acme::print | pass", options), Does.Contain("must be the last operator"));
    }

    [Test]
    public void AWarningAtTheEndSaysSo() => Assert.That(
        Run("run", "tail 1 | b = a", "{}").Error,
        Does.Contain("field 'a' not found").And.Contain("on: the end of the input"));

    [Test]
    public void ExplainAndBenchEndTheInput()
    {
        const string Source = "read_csv | summarize t = sum(n) | where t > 2";
        const string Input = "n\n1\n2\n";

        string trace = CommandLine.RulecOnRule("explain", "rule.tql", Source, Input, "-").Output;
        string report = CommandLine.RulecOnRule("bench", "rule.tql", Source, Input, "-", "--seconds", "0").Output;

        Assert.That(trace, Does.Contain("stages:  summarize").And.Contain("t > 2  => true"));
        Assert.That(report, Does.Contain("2 events").And.Contain("where t > 2"));
    }

    private static IEnumerable<ValueMap> Numbers(int count) =>
        Enumerable.Range(0, count).Select(number => new ValueMap { ["n"] = (long)number });

    private CompiledRule CompileSmall(string source) =>
        RuleCompiler.Compile(source, OptionsFor(Dialect.Tql) with { Limits = new RuleLimits { HeldBytes = 5000 } });

    private CommandResult Run(string command, string rule, string input, params string[] options) =>
        CommandLine.RulecOnRule(command, "rule.tql", rule, input, ["--backend", BackendName, .. options]);
}
