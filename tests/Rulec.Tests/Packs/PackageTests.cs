using System.IO.Compression;
using Rulec.Tests.Support;
using static Rulec.Tests.Packs.LocalFeed;

namespace Rulec.Tests.Packs;

/// <summary>
/// Uses the packages as their users do. These take minutes: leave them out with <c>--filter Category!=Packages</c>.
/// </summary>
[Category("Packages")]
internal sealed class PackageTests : IDisposable
{
    private const string PackExample = "examples/pack";
    private const string Consumers = "tests/consumers";
    private const string BuiltPack = "bin/Debug/net10.0/Shop.RulePack.dll";

    private const string PackExampleOutput = """
        server error: True
        routes: checkout
        redacted: "paid with ************1111"
        dropped: True
        summary: "/cart took 2.5 s"
        unchecked payment: True
        # TYPE requests_total counter
        requests_total{method="GET"} 1

        """;

    private LocalFeed _feed = null!;

    [OneTimeSetUp]
    public void Pack() => _feed = new LocalFeed();

    public void Dispose() => _feed?.Dispose();

    [TestCase("Rulec", "lib/net10.0/Rulec.xml")]
    [TestCase("Rulec.Runtime", "lib/net10.0/Rulec.Runtime.xml")]
    [TestCase("Rulec.OpenTelemetry", "lib/net10.0/Rulec.OpenTelemetry.xml")]
    [TestCase("Rulec.Build", "build/Rulec.Build.targets")]
    [TestCase("Rulec.Cli", "tools/net10.0/any/DotnetToolSettings.xml")]
    public void APackageHasItsDocs(string id, string file) =>
        Assert.That(
            EntriesOf(Directory.GetFiles(_feed.Packages, $"{id}.?.*.nupkg").Single()),
            Does.Contain("README.md").And.Contain(file));

    [Test]
    public void APackBuildsOnceRunsWithoutTheCompilerAndIsCleaned()
    {
        string project = _feed.Copy(PackExample);

        Assert.That(DotNet(project, "run"), Is.EqualTo(PackExampleOutput));
        Assert.That(
            FilesIn(project, "bin").Keys,
            Does.Contain("Rulec.Runtime.dll").And.None.EqualTo("Rulec.dll").And.None.Contain("Antlr"));

        Dictionary<string, DateTime> built = FilesIn(project, "bin");
        Assert.That(
            DotNet(project, "build", "-v:n"),
            Does.Contain("Skipping target \"CompileRulePack\"").And.Contain("Skipping target \"CoreCompile\""));
        Assert.That(FilesIn(project, "bin"), Is.EquivalentTo(built));

        byte[] first = File.ReadAllBytes(Path.Combine(project, BuiltPack));
        DotNet(project, "clean");
        Assert.That(Directory.GetFiles(project, "*RulePack*", SearchOption.AllDirectories), Is.Empty);

        string elsewhere = _feed.Copy(PackExample);
        DotNet(elsewhere, "build");
        Assert.That(File.ReadAllBytes(Path.Combine(elsewhere, BuiltPack)), Is.EqualTo(first));
    }

    [Test]
    public void ABrokenRuleFailsTheBuildAtItsLineButNotAnEditor()
    {
        string project = _feed.Copy(PackExample);
        string added = Path.Combine(project, "rules", "added.dataprepper");
        File.WriteAllText(added, "/path == \"/health\"");
        Assert.That(DotNet(project, "build"), Does.Contain("rules/added.dataprepper(1,10): warning RC0501: "));

        File.WriteAllText(added, "/a == 1 and\n  lenght(/b) > 1");
        CommandResult broken = TryDotNet(project, "build", "--no-restore");
        Assert.That(broken.Status, Is.Not.Zero);
        Assert.That(
            broken.Output,
            Does.Contain(
                "rules/added.dataprepper(2,3): error RC0202: unknown function 'lenght' (did you mean 'length'?)"));
        Assert.That(broken.Output, Does.Contain(" 1 Error(s)"));

        string forEditor = DotNet(
            project,
            "msbuild",
            "-t:Compile",
            "-p:DesignTimeBuild=true",
            "-p:SkipCompilerExecution=true",
            "-getItem:Compile");
        Assert.That(forEditor, Does.Contain("Rules.g.cs"));
        Assert.That(
            File.ReadAllText(Path.Combine(project, "obj/Debug/net10.0/rulec/editor/Rules.g.cs")),
            Does.Contain("@Added"));

        File.Delete(added);
        DotNet(project, "build", "--no-restore");
        Assert.That(
            File.ReadAllText(Path.Combine(project, "obj/Debug/net10.0/rulec/Rules.g.cs")), Does.Not.Contain("@Added"));
    }

    [Test]
    public void APackRunsUnderNativeAot() =>
        Assert.That(RunWithNativeAot(_feed.Copy(PackExample), "Shop"), Is.EqualTo(PackExampleOutput));

    [Test]
    public void AServiceWithOnlyPacksRunsUnderNativeAot() => Assert.That(
        RunWithNativeAot(Path.Combine(_feed.Copy(Consumers), "Service"), "Service"),
        Is.EqualTo("span pay: ****1111\nlog paid with ****1111: ****1111\n"));

    [Test]
    public void APackWithUsersFunctionsFlowsThroughAProjectReferenceAndIntoAPackage()
    {
        string layered = Path.Combine(_feed.Copy(Consumers), "Layered");

        DotNet(layered, "publish", "App", "--output", "published");
        DotNet(layered, "pack", "Library", "--no-build", "--output", "packed");

        Assert.That(DotNet(layered, "published/App.dll"), Is.EqualTo("True {\"env\":\"prod\"}\n1 of 2: thirty\n"));
        Assert.That(
            EntriesOf(Path.Combine(layered, "packed/Library.1.0.0.nupkg")),
            Does.Contain("lib/net10.0/Library.RulePack.dll"));
        Assert.That(
            File.ReadAllText(Path.Combine(layered, "Library/bin/Release/net10.0/Library.xml")),
            Does.Contain("/age &lt; 200"));
    }

    [Test]
    public void CompileEmitsIL() =>
        Assert.That(
            DotNet(Path.Combine(_feed.Copy(Consumers), "Compiling"), "run"), Is.EqualTo(CompilingOutput(Backend.IL)));

    [Test]
    public void CompileInterpretsUnderNativeAot() => Assert.That(
        RunWithNativeAot(Path.Combine(_feed.Copy(Consumers), "Compiling"), "Compiling"),
        Is.EqualTo(CompilingOutput(Backend.Interpreter)));

    [Test]
    public void TheToolInstallsAndRunsAnExample()
    {
        string folder = _feed.Copy("examples/mtail");
        string[] arguments = ["run", Path.Combine(folder, "access.mtail"), Path.Combine(folder, "access.log")];

        DotNet(folder, "tool", "install", "Rulec.Cli", "--tool-path", "tools");

        CommandResult result = CommandLine.Run(Path.Combine(folder, "tools", "rulec"), arguments);
        Assert.That(result, Is.EqualTo(CommandLine.Rulec(arguments)));
        Assert.That(result.Output, Does.Contain("# TYPE "));
    }

    // The published tool is trimmed, so it could lack something that the compiler finds by reflection.
    [Test]
    public void ThePublishedToolPassesTheCasesOnEveryBackend()
    {
        string log = DotNet(_feed.Checkout, "publish", "tools/Rulec.Cli", "-c", "Release", "-o", "artifacts/tool");
        string rulec = Path.Combine(_feed.Checkout, "artifacts/tool/rulec");
        string cases = Repository.PathOf(CaseFiles.OwnFolder);

        Assert.That(log, Does.Not.Contain("warning"));
        Assert.That(CommandLine.Run(rulec, "test", cases, "--backend", "il").Output, Does.EndWith(" 0 failed\n"));
        Assert.That(
            CommandLine.Run(rulec, "test", cases, "--backend", "interpreter").Output, Does.EndWith(" 0 failed\n"));
    }

    private static string CompilingOutput(Backend backend) =>
        $"DataPrepper {backend} True\nOttl {backend} True\nTql {backend} True\n"
        + $"BeTrace {backend} True\nMtail {backend} 42\n";

    private static string RunWithNativeAot(string project, string name)
    {
        Repository.RequireProgram("clang");
        string log =
            DotNet(project, "publish", "-p:PublishAot=true", "-p:TrimmerSingleWarn=false", "--output", "native");
        Assert.That(log, Does.Not.Contain("warning"));
        return CommandLine.Run(Path.Combine(project, "native", name)).Output;
    }

    private static string[] EntriesOf(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    private static Dictionary<string, DateTime> FilesIn(string project, string folder) =>
        Directory.GetFiles(Path.Combine(project, folder), "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetFileName(path), File.GetLastWriteTimeUtc);
}
