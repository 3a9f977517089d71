using Rulec.Telemetry;

namespace Rulec.Tests.Ottl;

internal sealed class RuleTests(Backend backend) : OttlFixture(backend)
{
    [Test]
    public void TheTextDecidesBetweenAPredicateAndAMutator()
    {
        CompiledRule condition = RuleCompiler.Compile("span.kind == SPAN_KIND_SERVER", Inferring);
        CompiledRule statement = RuleCompiler.Compile("""set(span.name, "served")""", Inferring);
        var context = new Context { Span = new SpanData { Kind = 2 } };

        statement.Mutator(context);

        Assert.That(condition.Predicate(context), Is.True);
        Assert.That(context.Span.Name, Is.EqualTo("served"));
        Assert.That((condition.OttlContext, statement.OttlContext), Is.EqualTo((ItemLevel.Span, ItemLevel.Span)));
    }

    [Test]
    public void TheDialectIsRecognised() =>
        Assert.That(RuleCompiler.Compile("set(log.body, 1) where log.flags == 1").Dialect, Is.EqualTo(Dialect.Ottl));

    [Test]
    public void AStatementGoesOnOverBracketsOperatorsAndComments()
    {
        const string Statements = """
            # Brackets in strings do not count.
            set(attributes["a("], {
                # Nor do those in comments: (
                "k": 1,
            })

            set(attributes["b"], 2)
                where attributes["a("] != nil and
                    1 < 2
                or false
            set(attributes["c"], 3) where false
            """;

        Assert.That(Outcome(Statements.ReplaceLineEndings("\r\n"), ForLogs), Is.EqualTo("""{"a(":{"k":1},"b":2}"""));
    }

    [Test]
    public void SeveralConditionsMatchWhereAnyDoes()
    {
        Func<Context, bool> matches = RuleCompiler.Compile(
            "Len(attributes[\"a\"]) > 1\nattributes[\"b\"] == 1",
            ForLogs with { ErrorMode = ErrorMode.Silent }).Predicate;

        string[] items = ["""{"a":"xy"}""", """{"b":1}""", """{"a":"x"}"""];
        Assert.That(items.Select(LogWith).Select(matches), Is.EqualTo((bool[])[true, true, false]));
    }

    [TestCase(ErrorMode.Propagate, "{}", "rule(1,22): error: division by zero")]
    [TestCase(ErrorMode.Ignore, """{"b":2}""", "rule(1,22): warning: division by zero")]
    [TestCase(ErrorMode.Silent, """{"b":2}""", "")]
    public void TheErrorModeDecidesWhatFollowsAFailure(ErrorMode mode, string attributes, string errors)
    {
        Context context =
            Run("set(attributes[\"a\"], 1 / 0)\nset(attributes[\"b\"], 2)", ForLogs with { ErrorMode = mode });

        Assert.That(context.Log.Attributes.ToString(), Is.EqualTo(attributes));
        Assert.That(string.Concat(context.Errors), Is.EqualTo(errors));
    }

    [Test]
    public void AReusedContextStartsWithAnEmptyCache()
    {
        Context context = Run("""set(cache["k"], 1)""", ForLogs);

        Assert.That(RuleCompiler.Compile("""cache["k"] == nil""", ForLogs).Predicate(context), Is.True);
    }

    [Test]
    public void ALiteralIsNotSharedWithTheItemsThatStoreIt()
    {
        const string Statements =
            "set(attributes[\"m\"], {\"l\": [1]})\nset(attributes[\"m\"][\"l\"][0], attributes[\"m\"][\"l\"][0] + 1)";
        Run(Statements, ForLogs);

        Assert.That(Outcome(Statements, ForLogs), Is.EqualTo("""{"m":{"l":[2]}}"""));
    }

    [TestCase("""span.kind.string == "x" and span.end_time_unix_nano > 0""", "span.kind span.end_time", "")]
    [TestCase(
        """set(log.attributes["a"], resource.attributes["b"]["c"])""",
        """resource.attributes["b"]["c"]""",
        """log.attributes["a"]""")]
    [TestCase("""set(log.attributes["a"]["b"], 1)""", """log.attributes["a"]""", """log.attributes["a"]["b"]""")]
    [TestCase("set(log.attributes[log.body], 1)", "log.attributes log.body", "log.attributes")]
    [TestCase("""delete_key(span.attributes, "a")""", """span.attributes["a"]""", """span.attributes["a"]""")]
    [TestCase("""delete_key(log.body, "a")""", """log.body["a"] log.body""", """log.body["a"]""")]
    [TestCase("""keep_keys(span.attributes, ["a"])""", "span.attributes", "span.attributes")]
    [TestCase("""replace_pattern(span.name, "a", "b")""", "span.name", "span.name")]
    [TestCase("""replace_all_matches(span.attributes, "a", "b", String)""", "span.attributes", "span.attributes")]
    [TestCase("""set(span.trace_state["a"], "b")""", "span.trace_state", "span.trace_state")]
    [TestCase(
        """set(span.cache["a"], instrumentation_scope.name) where IsRootSpan()""",
        "span.parent_span_id scope.name",
        "")]
    [TestCase("datapoint.count > 1", "datapoint.count metric.type", "")]
    public void ARuleKnowsWhatItReadsAndWrites(string source, string reads, string writes)
    {
        CompiledRule rule = RuleCompiler.Compile(source, Inferring);

        Assert.That(string.Join(' ', rule.Reads), Is.EqualTo(reads));
        Assert.That(string.Join(' ', rule.Writes), Is.EqualTo(writes));
    }

    [TestCase(" or ", """attributes["n"] == {0}""", "")]
    [TestCase(" + ", """attributes["n"]""", " == 24995000")]
    public void ThousandsOfTermsCompile(string separator, string term, string ending)
    {
        IEnumerable<string> terms =
            Enumerable.Range(0, 5000).Select(number => term.Replace("{0}", $"{number}", StringComparison.Ordinal));
        Func<Context, bool> matches = RuleCompiler.Compile(string.Join(separator, terms) + ending, ForLogs).Predicate;

        Assert.That(matches(LogWith("""{"n":4999}""")), Is.True);
        Assert.That(matches(LogWith("""{"n":5000}""")), Is.False);
    }

    [Test]
    public void AMapThatIsStoredInItselfStopsGrowing()
    {
        Action<Context> nest =
            RuleCompiler.Compile("""set(resource.attributes["a"], resource.attributes)""", Inferring).Mutator;
        var context = new Context();

        for (int item = 0; item < 100; item++)
        {
            nest(context);
        }

        Assert.That(context.Errors[0].Message, Is.EqualTo("the value is nested too deeply to be stored"));
    }
}
