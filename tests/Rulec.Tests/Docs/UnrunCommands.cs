using Rulec.Cli;
using Rulec.Cli.Tail;
using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

/// <summary>What can be checked of commands that build, install, measure or serve, short of running them.</summary>
internal static class UnrunCommands
{
    public static void Check(string script)
    {
        // What the last script or project is made of, in which its options and its address must occur.
        string source = "";
        foreach (string[] words in script.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(WordsOf))
        {
            Assert.That(words.Where(IsInTheCheckout).Where(path => !Path.Exists(Repository.PathOf(path))), Is.Empty);
            switch (words)
            {
                case ["rulec", "tail", .. string[] flags]:
                    Assert.That(() => new TailFlags().Parse(flags), Throws.Nothing);
                    break;
                case ["rulec", ..]:
                    Assert.That(RulecCommand.Parse(words[1..], Silent).Errors, Is.Empty);
                    break;
                case ["rulec-server", ..]:
                    AssertOptionsOccur(words.Where(word => word != "--help"), SourceOf("tools/Rulec.Server"));
                    break;
                case ["dotnet", "run", "--urls", string address]:
                    source = $"\"{address}\"";
                    break;
                case ["dotnet", "run", ..]:
                    source = SourceOf(words[Array.IndexOf(words, "--project") + 1]);
                    AssertOptionsOccur(words.SkipWhile(word => word != "--").Skip(1), source);
                    break;
                case ["dotnet", "add", "package", string package]:
                    Assert.That(ExampleProjects, Has.Some.Contains($"<PackageReference Include=\"{package}\""));
                    break;
                case ["npm", "run", string task, "--prefix", string folder]:
                    Assert.That(
                        File.ReadAllText(Repository.PathOf($"{folder}/package.json")), Does.Contain($"\"{task}\":"));
                    break;
                case ["dotnet", "new" or "nuget" or "pack" or "publish" or "test" or "tool", ..]:
                case ["npm", "ci", ..]:
                case ["cd" or "mkdir", ..]:
                    break;
                case ["curl", string url]:
                    Assert.That(source, Does.Contain($"\"http://127.0.0.1:{new Uri(url).Port}\""));
                    Assert.That(new Uri(url).IsLoopback);
                    break;
                default:
                    source = File.ReadAllText(Repository.PathOf(words[0]));
                    AssertOptionsOccur(words, source);
                    break;
            }
        }
    }

    private static Terminal Silent => new(() => Stream.Null, Stream.Null, TextWriter.Null);

    private static IEnumerable<string> ExampleProjects =>
        Directory.EnumerateFiles(Repository.PathOf("examples"), "*.csproj", SearchOption.AllDirectories)
            .Select(File.ReadAllText);

    // Brackets mark what is optional in a synopsis.
    private static string[] WordsOf(string line) =>
    [
        .. line.Split(" #")[0]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Trim('[', ']', '\'', '"')),
    ];

    private static bool IsInTheCheckout(string word) =>
        word.IndexOf('/') > 0 && !word.Contains(':') && !word.Contains("artifacts/");

    private static string SourceOf(string project) =>
        string.Concat(Directory.EnumerateFiles(Repository.PathOf(project)).Select(File.ReadAllText));

    private static void AssertOptionsOccur(IEnumerable<string> words, string source) =>
        Assert.That(words.Where(word => word.StartsWith('-') && !source.Contains(word)).ToList(), Is.Empty);
}
