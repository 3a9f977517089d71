using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Mtail;

/// <summary><c>begin</c>, <c>log_filter</c>, <c>defined</c> and chains of matches, which came after rc50.</summary>
internal sealed class NewerSyntaxTests(Backend backend) : MtailFixture(backend)
{
    private const string FailingBegin = "counter n\ngauge g\nbegin {\ng = 5\ng = g / n\ng = 6\n}\nn++";

    // These record the fork's bug of losing the first line after a 'begin'. The next test has the right values.
    private static readonly string[] RecordALostLine =
        ["mtail/begin/last-in-text-runs-first", "mtail/begin/text-lookup-table"];

    [TestCase("gauge g\n/(\\d+)/ {\ng += $1\n}\nbegin {\ng = 100\n}", "1 2", "g 103")]
    [TestCase(
        "text team by app\ncounter n by team\nbegin {\nteam[\"cart\"] = \"sales\"\n}\n/(\\w+)/ {\nn[team[$1]]++\n}",
        "cart blog",
        "n{team=\"\"} 1, n{team=\"sales\"} 1")]
    public void TheFirstLineAfterBeginCounts(string source, string lines, string samples) =>
        Assert.That(string.Join(", ", Run(source, lines.Split(' '))), Is.EqualTo(samples));

    [Test]
    public void TheCasesFromTheFieldPass()
    {
        List<RuleCase> cases = CaseFiles.ReadFolder(Repository.RequireShared("field/cases/mtail"));
        cases.RemoveAll(ruleCase => RecordALostLine.Contains(ruleCase.Id));

        CaseFiles.AssertAllPass(cases, ruleCase => CaseRunner.Run(ruleCase, Backend));
        CaseFiles.AssertAllPass(cases, ruleCase => CaseRunner.Run(ruleCase, new CompileOptions(), SavedPack.Compile));
    }

    [TestCase(false)]
    [TestCase(true)]
    public void AnErrorInBeginIsReportedOnceAndLosesNoLine(bool isReadFirst)
    {
        CompiledRule rule = Compile(FailingBegin);
        if (isReadFirst)
        {
            Assert.That(Samples(rule), Is.EqualTo(["g 5", "n 0"]));
        }

        Context context = Feed(rule, "a", "b");

        Assert.That(context.Errors.Select(error => error.Span.Line), Is.EqualTo([5]));
        Assert.That(Samples(rule), Is.EqualTo(["g 5", "n 2"]));
    }

    [Test]
    public void RunReportsAnErrorInBeginAndALogThatIsSkipped()
    {
        CommandResult result = CommandLine.RulecOnRule(
            "run", "a.mtail", $"log_filter \"web.log\"\n{FailingBegin}\n", "a\n", "--backend", BackendName);

        Assert.That(result.Output, Does.Contain("g 5\n").And.Contain("n 0\n"));
        Assert.That(result.Error, Does.Contain("a.mtail(6,").And.Contain("log_filter does not name"));
    }

    [Test]
    public void NothingThatBeginSetsReachesTheFirstLine()
    {
        const string Source = """
            counter n
            gauge early
            begin {
              settime(5)
              n == 0 {
              }
              stop
            }
            otherwise {
              n++
              timestamp() == 5 {
                early = 1
              }
            }
            """;

        Assert.That(Run(Source, "a"), Is.EqualTo(["n 1"]));
    }

    [Test]
    public void BeginHasNoFileNameAndRunsOnceHoweverOftenItsDecoratorIsUsed()
    {
        CompiledRule rule =
            Compile("counter n by f\ndef d {\nbegin {\nn[getfilename()]++\n}\nnext\n}\n@d {\n}\n@d {\n}");
        rule.Mutator(new Context { FileName = "web.log" });

        Assert.That(Samples(rule), Is.EqualTo(["n{f=\"\"} 1"]));
    }

    [TestCase("const begin /a/\nbegin {\nn++\n}", "n 1")]
    [TestCase("const log_filter /a/\nconst B log_filter\nB {\nn++\n}", "n 1")]
    [TestCase("def begin {\nnext\n}\n@begin {\nn++\n}", "n 2")]
    [TestCase("hidden gauge log_filter by defined as \"x\"\nlog_filter[1] = 3\nn += log_filter[1]", "n 6")]
    [TestCase("hidden gauge g by log_filter limit 1\nn += ~g[1]", "n -2")]
    [TestCase("hidden gauge begin\nbegin {\nbegin = 4\n}\nn += begin", "n 8")]
    [TestCase("log_filter web, \"\" # and a comment\n/a/ {\nn++\n}", "n 1")]
    public void TheNewWordsAreNotReserved(string source, string sample) =>
        Assert.That(Run($"counter n\n{source}", "a", "b"), Is.EqualTo([sample]));

    [TestCase("/a/ && /b/", 1)]
    [TestCase("/a/ || /b/", 3)]
    [TestCase("n >= 0 && /b/", 2)]
    [TestCase("/a/ && !/b/", 1)]
    [TestCase("/(?P<x>a)/ && /(?P<y>b)/ && $x + $y + $1 == \"abb\"", 1)]
    [TestCase("/(a)/ && $1 == \"a\" && /(b)/ && $1 == \"b\"", 1)]
    [TestCase("/^(a)?(b)?/ && (defined($1) || defined($2))", 3)]
    public void AConditionMayHaveSeveralMatches(string condition, int count) =>
        Assert.That(Run($"counter n\n{condition} {{\nn++\n}}", "a", "b", "ab", "c"), Is.EqualTo([$"n {count}"]));

    [Test]
    public void ANumberKeepsTheTypeOfItsFirstGroup() => Assert.That(
        Run("counter n by k\n/(\\d+)/ && /=(\\w+)/ {\nn[$1]++\n}", "1 =007", "1 =x"), Is.EqualTo(["n{k=\"7\"} 1"]));

    [Test]
    public void AGroupOfAnEarlierLineIsNotDefined() => Assert.That(
        Run("counter n\n/^(?:(a)x|a)/ && defined($1) {\nn++\n}", "ax", "a", "ay", "ax"), Is.EqualTo(["n 2"]));
}
