using System.IO.Compression;
using System.Text;
using Rulec.Cli.Play;
using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tests.Support;
using Rulec.Tooling.Playing;
using Rulec.Tooling.Running;

namespace Rulec.Tests.Playing;

internal sealed class PlayerTests
{
    private static readonly Start[] Starts = Examples.Read(new RuleLimits());

    private static IEnumerable<string> Titles => Starts.Select(start => start.Title);

    [Test]
    public void EveryDialectHasAnExample() => Assert.That(
        Starts.Where(start => start.Kind == StartKind.Dialect).Select(start => start.Sheet.FindDialect()),
        Is.EquivalentTo(Enum.GetValues<Dialect>()));

    [TestCaseSource(nameof(Titles))]
    public void AnExampleFillsEveryTabWithoutARemark(string title)
    {
        Player player = Starts.Single(start => start.Title == title).Sheet.Patient();

        Result result = player.Run();

        Assert.That(result.Problems, Is.Empty);
        Assert.That(result.Run!.Notes, Is.Empty);
        Assert.That(result.Run.Items.SelectMany(item => item.Failures), Is.Empty);
        Assert.That(result.Run.Items[0].Steps.Where(Visit.IsCondition), Is.Not.Empty);
        Assert.That(player.Tree(), Does.Contain("tree:"));
        Assert.That(player.IL(), Does.Contain("ret"));
        Assert.That(player.Measure().Interpreted.Item.Nanoseconds, Is.Positive);
    }

    [TestCase("OTTL", "--output=json")]
    [TestCase("Collector", "--output=json")]
    [TestCase("TQL", "--output=json")]
    [TestCase("Pipeline", "--output=events")]
    [TestCase("mtail", "--backend=il")]
    [TestCase("Data Prepper", "--values")]
    [TestCase("Library", "--values")]
    public void TheOutputIsThatOfARun(string title, string option)
    {
        Sheet sheet = Starts.Single(start => start.Title == title).Sheet;

        Assert.That(
            sheet.Play().Output,
            Is.EqualTo(CommandLine.RulecOnRule("run", sheet.FileName, sheet.Rules, sheet.Input, option).Output));
    }

    [TestCase("tql", "where")]
    [TestCase("yaml", "name: not ours")]
    [TestCase("txt", "?")]
    public void RulesThatCannotRunHaveAnError(string extension, string rules)
    {
        Result result = Sheets.Of(extension, rules).Patient().Run();

        Assert.That(result.Run, Is.Null);
        Assert.That(result.Problems.Select(problem => problem.Severity), Has.Member(Severity.Error));
    }

    [Test]
    public void RulesGetNoEnvironmentNoSecretAndNoFile()
    {
        using var folder = new TemporaryFolder();
        var generous = new CompileOptions { EnvironmentResolver = _ => "leak", SecretResolver = _ => "leak" };
        Sheet Setting(string reference)
        {
            string rules = $"transform:\n  log_statements: ['set(log.body, \"<${{{reference}}}>\")']";
            return Sheets.Of("yaml", rules, Sheets.Logs("")) with { Options = generous };
        }

        Assert.That(Setting("env:PATH").Play().Output, Does.Contain("\"<>\""));
        Assert.That(Setting("env:PATH").Options.SecretResolver, Is.Null);
        Assert.That(Setting($"file:{folder.Write("a", "leak")}").Patient().Run().Run, Is.Null);
    }

    [Test]
    public void RulesRunUnderTheLimits()
    {
        Sheet sheet = Sheets.Of("tql", Sheets.SlowRule, Sheets.SlowInput.Split('\n')[0]) with
        {
            Options = new CompileOptions { Limits = new RuleLimits { Steps = 1000 } },
        };

        Assert.That(sheet.Play().Items[0].Failures[0].Message, Is.EqualTo("the rule takes too many steps"));
    }

    [Test]
    public void ALongRunIsStoppedAndSaysSo()
    {
        var player = new Player(Sheets.Of("tql", Sheets.SlowRule, Sheets.SlowInput))
        {
            RunTime = TimeSpan.FromMilliseconds(20),
        };

        Assert.That(player.Run().Run!.Notes.Single().Message, Does.StartWith("The run was stopped"));
        Assert.That(player.Measure, Throws.TypeOf<RefusalException>());
        Assert.That(player.Save, Throws.TypeOf<RefusalException>());
    }

    [Test]
    public void AStaleRunEnds()
    {
        using var stale = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        var player = new Player(Sheets.Of("tql", Sheets.SlowRule, Sheets.SlowInput), stale.Token)
        {
            RunTime = TimeSpan.FromMinutes(10),
        };

        Assert.That(player.Run, Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void ARareOutcomeIsShownAfterManyOfAnother()
    {
        Run run = Sheets.Of("tql", "where a == 1", [.. Enumerable.Repeat("""{"a": 1}""", 500), """{"a": 2}"""]).Play();

        Assert.That(run.Counts, Is.EqualTo([new Tally(Outcome.Kept, 500), new Tally(Outcome.Dropped, 1)]));
        Assert.That(run.Items, Has.Count.EqualTo(Bounds.ItemsOfAnOutcome + 1));
        Assert.That(run.Items[^1].Line, Is.EqualTo(501));
    }

    [Test]
    public void ALargeResultIsCut()
    {
        const string Rules = """
            s = "x".pad_end(n, "x")
            xs = s.slice(end=1000).split_regex("").map(c => c == "x" and c != "y" and c != "z")
            """;

        Run run = Sheets.Of("tql", Rules, """{"n": 1000000}""").Play();

        Assert.That(run.Output, Has.Length.EqualTo(Bounds.TextLength + 1));
        Assert.That(run.Items[0].Steps, Has.Count.AtMost(Bounds.RowsOfAnItem));
        Assert.That(
            run.Items[0].Diffs[0].Select(change => change.After!.Length), Has.All.AtMost(Bounds.ValueLength + 1));
    }

    [Test]
    public void ADifferenceLateInALongValueIsShown()
    {
        string start = new('x', 10 * Bounds.ValueLength);

        Change change = Diff.Between($"{start}a", $"{start}b").Single();

        Assert.That((change.Before![^2], change.After![^2]), Is.EqualTo(('a', 'b')));
    }

    [Test]
    public void AnInputFileBecomesText()
    {
        string json = OtlpRequest.FromJson(Sheets.Logs("\"timeUnixNano\": \"1\"")).ToJson();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("é\r\nb")]);
        }

        Assert.That(Read(packed.ToArray(), Dialect.Mtail).ToString(), Is.EqualTo("é\nb\n"));
        Assert.That(
            Read(OtlpRequest.FromJson(json).ToProtobuf(), Dialect.Ottl).ToString(),
            Is.EqualTo(json.Replace(" ", "", StringComparison.Ordinal) + "\n"));
    }

    [TestCase("", "\n", "")]
    [TestCase("[", ",", "]")]
    [TestCase("[\n", ",\n", "\n]")]
    public void ALargeInputFileIsCutBetweenEvents(string start, string between, string end)
    {
        string item = $$"""{"a":"{{new string('x', 10_000)}}"}""";

        InputText input =
            Read(Encoding.UTF8.GetBytes(start + string.Join(between, Enumerable.Repeat(item, 120)) + end), Dialect.Tql);

        Assert.That(input.IsCut);
        Assert.That(input.ToString().TrimEnd().Split('\n'), Has.Length.InRange(80, 100).And.All.EqualTo(item));
    }

    private static InputText Read(byte[] bytes, Dialect dialect)
    {
        using var folder = new TemporaryFolder();
        var session = new RunSession([InputSource.File(folder.Write("input", bytes))], Stream.Null, TextWriter.Null);
        return InputText.Read(session, dialect, [Signal.Logs]);
    }
}
