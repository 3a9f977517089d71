using Rulec.Tests.Support;

namespace Rulec.Tests.Sets;

internal sealed class RouteTests
{
    private const string Events = "{\"n\": 1}\n{\"n\": 2}\n{}\n";

    private const string TwoPipelines = """
        first:
          route:
            - one: /n == 1
        second:
          routes:
            - two: /n == 2
        """;

    [TestCase("route:\n  - one: '/n == 1'\n  - \"any \\\"n\\\"\": /n > 0")]
    [TestCase("- one: '/n == 1'\n- any \"n\": /n > 0")]
    [TestCase("""
        version: "2"
        entry:
          source:
            http:
          sink:
            - pipeline: { name: routed }
        routed:
          routes:
            - one: >-
                /n
                == 1
            - any "n": /n > 0
          sink:
            - stdout:
                routes: [one]
        """)]
    public void EachEventGetsTheNamesThatMatch(string yaml)
    {
        const string Expected = """
            ["one","any \"n\""]
            ["any \"n\""]
            []

            """;

        Assert.That(Run("run", yaml), Is.EqualTo(new CommandResult(0, Expected, "")));
        Assert.That(Run("run", yaml, "--backend", "interpreter").Output, Is.EqualTo(Expected));
        Assert.That(Run("check", yaml), Is.EqualTo(new CommandResult(0, "", "")));
    }

    [Test]
    public void OneOfSeveralPipelinesMustBeChosen()
    {
        Assert.That(
            Run("run", TwoPipelines).Error,
            Does.Contain("several pipelines have routes").And.Contain("first or second"));
        Assert.That(Run("run", TwoPipelines, "--pipeline", "second").Output, Is.EqualTo("[]\n[\"two\"]\n[]\n"));
        Assert.That(Run("run", TwoPipelines, "--pipeline", "third").Status, Is.EqualTo(1));
    }

    [Test]
    public void APipelineCannotBeChosenFromRoutesAlone([Values("route:\n- a: /n > 1", "- a: /n > 1")] string yaml) =>
        Assert.That(Run("run", yaml, "--pipeline", "main").Error, Does.Contain("no pipeline named 'main'"));

    [Test]
    public void EveryDiagnosticPointsIntoTheYaml()
    {
        CommandResult result = Run("check", "route:\n  - a: 'lenght(/n) > 1'\n  - /n > 1\n  - a: /n > 1");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Match(
            @"(?s)yaml\(2,9\): error RC0202.*yaml\(3,5\): error RC0301: expected one name.*yaml\(4,5\): error RC0203"));
    }

    [TestCase("route: /n > 1", "expected a list")]
    [TestCase("a:\n  sink:\n    - stdout:\nb:\n  sink:\n    - stdout:", "there are several pipelines")]
    [TestCase("route:\n  - a:", "expected one name and its expression")]
    [TestCase("route:\n  - a: '/n", "not valid YAML")]
    public void ABadFileIsRefused(string yaml, string message)
    {
        CommandResult result = Run("run", yaml);

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "")));
        Assert.That(result.Error, Does.Contain(message));
    }

    [TestCase("- set(log.body, \"a\")", true)]
    [TestCase("- context: log\n  statements:\n    - set(body, \"a\")", true)]
    [TestCase("route:\n  - /n > 1", false)]
    public void ABareListMayHaveBeenMeantAsOttl(string yaml, bool namesOttl)
    {
        string error = Run("check", yaml).Error;

        Assert.That(error, Does.Contain("write each route as"));
        Assert.That(
            error.Contains("help: if these are OTTL statements", StringComparison.Ordinal), Is.EqualTo(namesOttl));
    }

    [Test]
    public void ARouteThatFailsIsReportedAndTheOthersRun()
    {
        CommandResult result = Run("run", "route:\n  - two: /n == 2\n  - long: length(/n) > 1");

        Assert.That((result.Status, result.Output), Is.EqualTo((0, "[]\n[\"two\"]\n[]\n")));
        Assert.That(result.Error, Does.Contain("yaml(3,11): error").And.Contain("2 run-time errors"));
    }

    [Test]
    public void OptionsForOtherOutputAreRefused() =>
        Assert.That(Run("run", "route:\n  - one: /n == 1", "--values").Status, Is.EqualTo(2));

    [Test]
    public void AnExplanationTracesEveryRoute() => Assert.That(
        Run("explain", "route:\n  - one: /n == 1", "-", "--il").Output,
        Does.Contain("one: runs where event[\"n\"] is 1").And.Contain("IL:").And.Contain("/n == 1  => false"));

    private static CommandResult Run(string command, string yaml, params string[] options) =>
        CommandLine.RulecOnRule(command, "routes.yaml", yaml, Events, options);
}
