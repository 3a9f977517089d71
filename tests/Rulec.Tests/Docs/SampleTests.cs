using System.Text.RegularExpressions;
using Rulec.Cli;
using Rulec.Tests.Support;
using static System.CommandLine.Parsing.CommandLineParser;

namespace Rulec.Tests.Docs;

/// <summary>Checks the code blocks of the docs. docs/contributing.md says how they are written.</summary>
[NonParallelizable]
internal sealed partial class SampleTests
{
    private const string RulecFromSource = "dotnet run --project tools/Rulec.Cli -c Release --";

    // What other tests build or run.
    private static readonly string[] TestedFolders =
    [
        "examples/pack/", "examples/service/", "examples/start/", "examples/tail/", "examples/tenants/", "src/",
        "tests/", "examples/server/", "examples/editors/",
    ];

    private readonly string _formerDirectory = Environment.CurrentDirectory;

    [GeneratedRegex(@"Console\.WriteLine\(.*\);\s+// (?<printed>.*)")]
    private static partial Regex PrintedLine { get; }

    [GeneratedRegex(@"\$ (?<command>.*)\n(?<shown>((?!\$ ).*\n)*)(\$ echo \$\?\n(?<status>\d)\n)?")]
    private static partial Regex Exchange { get; }

    // Samples name files from the root. The directory belongs to the process, which is why no test runs beside these.
    [SetUp]
    public static void EnterTheRoot() => Environment.CurrentDirectory = Repository.Root;

    [OneTimeTearDown]
    public void LeaveTheRoot() => Environment.CurrentDirectory = _formerDirectory;

    [TestCaseSource(nameof(Samples), [SampleKind.Program])]
    public void ProgramPrintsWhatItsCommentsSay(Sample sample)
    {
        string[] promised = [.. PrintedLine.Matches(sample.Code).Select(match => match.Groups["printed"].Value)];

        string printed = SampleProgram.Run(sample.Code);

        Assert.That(printed.Split('\n', StringSplitOptions.RemoveEmptyEntries), Is.Not.Empty.And.EqualTo(promised));
    }

    [TestCaseSource(nameof(Samples), [SampleKind.Transcript])]
    public void CommandPrintsWhatIsShown(Sample sample)
    {
        Assert.That(sample.Code, Does.StartWith("$ "));
        Environment.CurrentDirectory = Repository.PathOf(sample.Argument);
        foreach (Match exchange in Exchange.Matches(sample.Code))
        {
            string command = exchange.Groups["command"].Value;
            string status = exchange.Groups["status"] is { Success: true } echoed ? echoed.Value : "0";

            CommandResult result = Run(command);

            Assert.That(result.Error + result.Output, Does.Match(PatternOf(exchange.Groups["shown"].Value)), command);
            Assert.That($"{result.Status}", Is.EqualTo(status), command);
        }
    }

    [TestCaseSource(nameof(Samples), [SampleKind.Rule])]
    public void RuleCompilesWithoutAWarning(Sample sample)
    {
        using var folder = new TemporaryFolder();

        CommandResult result = CommandLine.Rulec("check", folder.Write($"sample.{sample.Language}", sample.Code));

        Assert.That(result, Is.EqualTo(new CommandResult(ExitStatus.Done, "", "")));
    }

    [TestCaseSource(nameof(Samples), [SampleKind.Excerpt])]
    public void ExcerptIsInItsFile(Sample sample)
    {
        Assert.That(TestedFolders.Any(sample.Argument.StartsWith), $"No test builds or runs {sample.Argument}.");
        Assert.That(Unindented(File.ReadAllText(sample.Argument)), Does.Contain(Unindented(sample.Code)));

        static string Unindented(string text) => string.Join('\n', text.Trim().Split('\n').Select(line => line.Trim()));
    }

    [TestCaseSource(nameof(Samples), [SampleKind.Commands])]
    public void CommandsThatAreNotRunNameWhatExists(Sample sample) => UnrunCommands.Check(sample.Code);

    private static IEnumerable<Sample> Samples(SampleKind kind) =>
        Page.All.SelectMany(page => page.Samples).Where(sample => sample.Kind == kind);

    private static string PatternOf(string shown)
    {
        IEnumerable<string> lines =
            shown.Split('\n').SkipLast(1).Select(line => line == "..." ? @"(.*\n)*" : Regex.Escape(line) + @"\n");
        return $@"\A{string.Concat(lines)}\z";
    }

    private static CommandResult Run(string command) =>
        SplitCommandLine(command.Replace(RulecFromSource, "rulec")).ToArray() switch
        {
            ["rulec", .. string[] arguments] => CommandLine.Rulec(arguments),
            ["cat", string path] => new CommandResult(ExitStatus.Done, File.ReadAllText(path), ""),
            _ => throw new AssertionException($"Only rulec and cat can be run, and not: {command}"),
        };
}
