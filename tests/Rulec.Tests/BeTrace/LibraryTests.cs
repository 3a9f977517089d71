using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.BeTrace;

internal sealed class LibraryTests(Backend backend) : BackendFixture(backend)
{
    private const string Library = """
        rules:
        - id: reviewed
          name: Large orders are reviewed
          severity: high
          condition: when { order.where(v > 100) } always { review }
          example_violation:
            trace:
            - span: order
              attributes: { v: 500 }
        - id: retried
          condition: >-
            when { count(order) > 1 }
            never { order.v == 1 }
          example_violation:
            trace:
            - span: order
        """;

    private const string Trace = """
        {"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"11111111111111111111111111111111",
        "spanId":"2222222222222222","name":"order","attributes":[{"key":"v","value":{"intValue":"500"}}]}]}]}]}
        """;

    [TestCase("order=500", """["reviewed"]""")]
    [TestCase("order=500 order=1", """["reviewed","retried"]""")]
    [TestCase("order=500 order=1 review", """["retried"]""")]
    [TestCase("review", "[]")]
    public void TheValueIsTheRulesThatSignal(string spans, string ids)
    {
        var options = new CompileOptions { Backend = Backend };
        CompiledRule[] builds = [RuleCompiler.Compile(Library, options), SavedPack.Compile(Library, options, out _)!];

        Assert.That(builds.Select(rule => rule.Evaluator(Traces.Parse(spans)).ToString()), Is.All.EqualTo(ids));
        Assert.That(builds.Select(rule => rule.Predicate(Traces.Parse(spans))), Is.All.EqualTo(ids != "[]"));
    }

    [Test]
    public void ASignalNamesItsRule()
    {
        const string Signal = """
            {"id":"reviewed","name":"Large orders are reviewed","severity":"high",
            "traceId":"11111111111111111111111111111111","signal":true,"spanCount":1,
            "causes":[{"spanId":"2222222222222222","name":"order","attributes":{"v":500}}]}
            """;

        Assert.That(Run("run", Library), Is.EqualTo(new CommandResult(0, Signal.ReplaceLineEndings("") + "\n", "")));
        Assert.That(Run("run", Library, "--values").Output, Does.Match("\"id\":\"retried\".*\"signal\":false"));
    }

    [Test]
    public void TestRunsTheExamples()
    {
        CommandResult result = Run("test", Library);

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Output, Does.Contain("FAILED retried").And.EndWith("1 passed, 1 failed\n"));
    }

    [Test]
    public void TestRefusesOtherYaml() =>
        Assert.That(Run("test", "route: []").Error, Does.Contain("expected a BeTrace library"));

    [Test]
    public void EveryMistakeIsShownWhereItStands() => Assert.That(
        Run("check", "rules:\n- id: a\n  condition: when { a }\n- id: b\n  condition: trace.has(b) &&").Error,
        Does.Contain("yaml(3,14): error").And.Contain("yaml(5,29): error"));

    [Test]
    public void TheCasesFromTheFieldPass()
    {
        List<RuleCase> cases = CaseFiles.ReadFolder(Repository.RequireShared("field/cases/betrace"));

        CaseFiles.AssertAllPass(cases, ruleCase => CaseRunner.Run(ruleCase, Backend));
        CaseFiles.AssertAllPass(cases, ruleCase => CaseRunner.Run(ruleCase, new CompileOptions(), SavedPack.Compile));
    }

    private CommandResult Run(string command, string yaml, params string[] options) => CommandLine.RulecOnRule(
        command, "rules.yaml", yaml, Trace.ReplaceLineEndings(""), ["--backend", BackendName, .. options]);
}
