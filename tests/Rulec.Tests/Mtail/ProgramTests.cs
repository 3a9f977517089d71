using Rulec.Tests.Support;

namespace Rulec.Tests.Mtail;

/// <summary>Functions of an application's own. They are public so that compiled rules can call them.</summary>
public static class OwnMtailFunctions
{
    [RuleFunction("is_internal")]
    public static bool IsInternal(string address) => address.StartsWith("10.", StringComparison.Ordinal);

    [RuleFunction("bracket")]
    public static string Bracket(string text) => $"[{text}]";

    [RuleFunction("root")]
    public static double Root(double number, ErrorSink errors) =>
        number < 0 ? errors.Fail<double>("negative") : Math.Sqrt(number);
}

internal sealed class ProgramTests(Backend backend) : MtailFixture(backend)
{
    [TestCase("counter n # why\n/a/ {\n n += 6 / 3\n}")]
    [TestCase("counter n /a/ {\n n += 6 / 3\n}")]
    [TestCase("counter n\nconst A /a/\nconst B // + A # why\n/^/ + B {\n n += 6 / 3\n}")]
    [TestCase("counter n\nhidden gauge g by k limit 5 # why\n/a/ {\n del g[4 / 2] # why\n /a/ {\n n += 2\n }\n}")]
    [TestCase("counter n # why\nn = (n + 6) / 3")]
    public void SlashOpensAPatternOnlyWhereAnOperandMayStart(string source) =>
        Assert.That(Run(source, "a"), Is.EqualTo(["n 2"]));

    [Test]
    public void NegatedPatternTestsTheLine() =>
        Assert.That(Run("counter n\n!/a/ {\n n++\n}", "a", "b", "c"), Is.EqualTo(["n 2"]));

    [Test]
    public void TypeMayBeFixedAfterTheRead() =>
        Assert.That(Run("gauge a\ngauge b\na = b\nb = 1.5", "x", "x"), Is.EqualTo(["a 1.5", "b 1.5"]));

    [Test]
    public void BothOperandsRunBeforeABitwiseOperatorFails() =>
        Assert.That(Run("counter n\ngauge g\ng = 1.5 & n++", "x"), Is.EqualTo(["g 0", "n 1"]));

    [Test]
    public void GroupOfATextSurvivesAWriteToIt()
    {
        string[] samples = Run("text t\ncounter n by k\nt = \"abc\"\nt =~ /(b.)/ {\n t = \"xyz\"\n n[$1]++\n}", "x");

        Assert.That(samples, Is.EqualTo(["n{k=\"bc\"} 1"]));
    }

    [Test]
    public void EachUseOfADecoratorHasItsOwnGroups()
    {
        const string Source = """
            text t
            counter n by k
            def word {
              t =~ /(\w+)/ {
                next
              }
            }
            t = "  outer"
            @word {
              t = ""
              @word {
              }
              n[$1]++
            }
            """;

        Assert.That(Run(Source, "x"), Is.EqualTo(["n{k=\"outer\"} 1"]));
    }

    [Test]
    public void ErrorNamesTheTextThatFailed()
    {
        CompiledRule rule = Compile("counter n\n/=(\\d*)/ {\n  n += 1 + $1\n}");

        RuleError error = Feed(rule, "=").Errors.Single();

        Assert.That(error.ToString(), Is.EqualTo("rule(3,12): error: expected an integer, but the text is empty"));
        Assert.That(error.RuleText, Is.EqualTo("$1"));
    }

    [Test]
    [Category(Categories.Slow)]
    public void StringThatKeepsDoublingFailsBeforeMemoryDoes()
    {
        CompiledRule rule = Compile("text t\nt += t + \"x\"");

        Context context = Feed(rule, Enumerable.Repeat("", 27));

        Assert.That(context.Errors.Single().Message, Is.EqualTo("the rule builds too much data"));
    }

    [Test]
    public void StringThatOutgrowsTheLimitFails()
    {
        CompiledRule rule = Compile("text t\nt += t + \"x\"", Options with { Limits = new() { TextLength = 1000 } });

        Context context = Feed(rule, Enumerable.Repeat("", 10));

        Assert.That(context.Errors.Single().Message, Is.EqualTo("the string would be too long"));
    }

    [Test]
    public void ApplicationsFunctionsCanBeCalled()
    {
        const string Source = """
            gauge side by n
            /(\S+) (-?\d+)/ {
              is_internal($1) {
                side[bracket($2)] = root($2)
              }
            }
            """;
        CompiledRule rule = Compile(Source, Options with { Functions = FunctionSet.Of(typeof(OwnMtailFunctions)) });

        Context context = Feed(rule, "10.0.0.1 9", "192.0.2.1 4", "10.0.0.1 -1");

        Assert.That(Samples(rule), Is.EqualTo(["side{n=\"[-1]\"} 0", "side{n=\"[9]\"} 3"]));
        Assert.That(context.Errors.Single().RuleText, Is.EqualTo("root($2)"));
    }

    [Test]
    public void RuleKnowsWhatItReads()
    {
        CompiledRule rule = Compile("counter n by file\n/a/ {\n n[getfilename()]++\n}");

        Assert.That(rule.Reads.Select(path => path.Root), Is.EqualTo(["line", "filename"]));
    }

    [Test]
    public void ExamplePrintsItsMetrics()
    {
        CommandResult result = CommandLine.Rulec(
            "run",
            Repository.PathOf("examples/mtail/access.mtail"),
            Repository.PathOf("examples/mtail/access.log"),
            "--backend",
            BackendName);

        const string Expected = """
            # TYPE http_request_duration_seconds histogram
            http_request_duration_seconds_bucket{le="0.01"} 3
            http_request_duration_seconds_bucket{le="0.1"} 6
            http_request_duration_seconds_bucket{le="1"} 8
            http_request_duration_seconds_bucket{le="+Inf"} 10
            http_request_duration_seconds_sum 5.544
            http_request_duration_seconds_count 10
            # TYPE http_requests_total counter
            http_requests_total{method="GET",status="200"} 5
            http_requests_total{method="GET",status="404"} 1
            http_requests_total{method="GET",status="503"} 2
            http_requests_total{method="POST",status="201"} 2
            # TYPE http_response_bytes_total counter
            http_response_bytes_total 37408
            # TYPE http_server_errors_total counter
            http_server_errors_total{route="/orders/:id"} 2

            """;
        Assert.That(result, Is.EqualTo(new CommandResult(0, Expected, "")));
    }
}
