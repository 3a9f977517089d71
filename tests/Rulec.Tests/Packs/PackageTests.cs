using Rulec.Tests.Editing;
using Rulec.Tests.Support;
using static Rulec.Tests.Packs.LocalFeed;

namespace Rulec.Tests.Packs;

internal sealed class PackageTests : PackageFixture
{
    private const string BuiltPack = "bin/Debug/net10.0/Shop.RulePack.dll";
    private const string ServiceOutput = "span pay: ****1111\nlog paid with ****1111: ****1111\n";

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

    [Test]
    public void APackBuildsOnceRunsWithoutTheCompilerAndIsCleaned()
    {
        string project = Feed.Copy(PackExample);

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

        string elsewhere = Feed.Copy(PackExample);
        DotNet(elsewhere, "build");
        Assert.That(File.ReadAllBytes(Path.Combine(elsewhere, BuiltPack)), Is.EqualTo(first));
    }

    [Test]
    public void ABrokenRuleFailsTheBuildAtItsLineButNotAnEditor()
    {
        string project = Feed.Copy(PackExample);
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
        Assert.That(RunWithNativeAot(Feed.Copy(PackExample), "Shop"), Is.EqualTo(PackExampleOutput));

    [Test]
    public void TypedRulesRunUnderNativeAot()
    {
        const string Whole = """
            {"total":248,"buyer":{"tier":"Gold","referrer":null},"lines":[{"sku":"tea","count":2}],"labels":{"gift":true}}
            """;
        string project = Path.Combine(Feed.Copy(Consumers), "Typed", "App");
        Assert.That(RunWithNativeAot(project, "App"), Is.EqualTo($"True 1\n{Whole}\n"));

        File.WriteAllText(Path.Combine(project, "rules", "whole.tql"), "totl");
        Assert.That(
            TryDotNet(project, "build").Output,
            Does.Contain("rules/whole.tql(1,1): error RC0201: Order has no field 'totl' (did you mean 'total'?)"));
    }

    [Test]
    public void AServiceWithOnlyPacksRunsUnderNativeAot() => Assert.That(
        RunWithNativeAot(Path.Combine(Feed.Copy(Consumers), "Service"), "Service"),
        Is.EqualTo(ServiceOutput));

    // The first pair is the oldest that the packages allow.
    [TestCase("1.17.0", "16.3.0")]
    [TestCase("1.20.0", "17.1.0")]
    public void AServiceMayPinOlderDependencies(string openTelemetry, string yamlDotNet)
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Service");
        AddToProjects(project, $"""
            <ItemGroup>
              <PackageReference Include="OpenTelemetry" Version="[{openTelemetry}]" />
              <PackageReference Include="YamlDotNet" Version="[{yamlDotNet}]" />
            </ItemGroup>
            """);

        Assert.That(DotNet(project, "run"), Is.EqualTo(ServiceOutput));
    }

    [Test]
    public void APackWithUsersFunctionsFlowsThroughAProjectReferenceAndIntoAPackage()
    {
        string layered = Path.Combine(Feed.Copy(Consumers), "Layered");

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
            DotNet(Path.Combine(Feed.Copy(Consumers), "Compiling"), "run"), Is.EqualTo(CompilingOutput(Backend.IL)));

    [Test]
    public void CompileInterpretsUnderNativeAot() => Assert.That(
        RunWithNativeAot(Path.Combine(Feed.Copy(Consumers), "Compiling"), "Compiling"),
        Is.EqualTo(CompilingOutput(Backend.Interpreter)));

    [Test]
    public void TheToolInstallsAndRunsAnExample()
    {
        string folder = Feed.Copy("examples/mtail");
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
        string log = DotNet(Feed.Checkout, "publish", "tools/Rulec.Cli", "-c", "Release", "-o", "artifacts/tool");
        string rulec = Path.Combine(Feed.Checkout, "artifacts/tool/rulec");
        string cases = Repository.PathOf(CaseFiles.OwnFolder);

        Assert.That(log, Does.Not.Contain("warning"));
        Assert.That(CommandLine.Run(rulec, "test", cases, "--backend", "il").Output, Does.EndWith(" 0 failed\n"));
        Assert.That(
            CommandLine.Run(rulec, "test", cases, "--backend", "interpreter").Output, Does.EndWith(" 0 failed\n"));
        LanguageServerTests.AssertAnswersAlike(rulec);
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

    private static Dictionary<string, DateTime> FilesIn(string project, string folder) =>
        Directory.GetFiles(Path.Combine(project, folder), "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetFileName(path), File.GetLastWriteTimeUtc);
}
