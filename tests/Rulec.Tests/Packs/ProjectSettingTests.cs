using Rulec.Tests.Support;
using static Rulec.Tests.Packs.LocalFeed;

namespace Rulec.Tests.Packs;

/// <summary>Packs in projects as people have them: with other files, names and settings.</summary>
internal sealed class ProjectSettingTests : PackageFixture
{
    private const string PrivateOutput = "error: True, known: True\n";

    [Test]
    public void TheClassCanBeRenamedAwayFromANamespace() =>
        Assert.That(DotNet(Path.Combine(Feed.Copy(Consumers), "Renamed"), "run"), Is.EqualTo("True 10\n"));

    [Test]
    public void AClassNameThatIsNoNameIsRefused() => Assert.That(
        FailedBuild(Path.Combine(Feed.Copy(Consumers), "Renamed"), "-p:RulePackClassName=my-rules"),
        Does.Contain("error RC0003: RulePackClassName is 'my-rules'"));

    [Test]
    public void AnItemGivesItsRuleLimits()
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Renamed");
        AddToProjects(project, """<ItemGroup><RulePack Update="rules/**" Limits="$(Chosen)" /></ItemGroup>""");

        Assert.That(FailedBuild(project, "-p:Chosen=source-length=5"), Does.Contain("longer than 5 characters"));
        Assert.That(FailedBuild(project, "-p:Chosen=steps=0"), Does.Contain("Limits cannot hold 'steps=0'"));
    }

    [Test]
    public void AnItemGivesItsRulePackagesWhoseChangesAreSeen()
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Renamed");
        string mark = Path.Combine(project, "acme/operators/mark.tql");
        Directory.CreateDirectory(Path.GetDirectoryName(mark)!);
        File.WriteAllText(mark, "seen = true");
        File.WriteAllText(Path.Combine(project, "rules/marked.tql"), "acme::mark");
        AddToProjects(project, """<ItemGroup><RulePack Update="rules/*.tql" Packages="acme" /></ItemGroup>""");
        DotNet(project, "build");

        File.WriteAllText(mark, "seen = $unknown");

        Assert.That(
            FailedBuild(project),
            Does.Contain("acme/operators/mark.tql(1,8): error RC0201").And.Contain("from rules/marked.tql(1,1)"));
    }

    [Test]
    public void AWebProjectCanHaveAPack()
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Renamed");
        string file = Path.Combine(project, "Renamed.csproj");
        File.WriteAllText(file, File.ReadAllText(file).Replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.Web"));

        Assert.That(DotNet(project, "run"), Is.EqualTo("True 10\n"));
    }

    [Test]
    public void HiddenFilesAreLeftOutUnlessTheyAreNamed()
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Renamed");
        File.WriteAllText(Path.Combine(project, "rules/.gitkeep"), "");
        File.WriteAllBytes(Path.Combine(project, "rules/._server-error.dataprepper"), [0, 5, 22, 7]);
        File.WriteAllText(Path.Combine(project, "rules/.slow.dataprepper"), "/seconds > 1");
        AddToProjects(project, """<ItemGroup><RulePack Update="rules/.slow.*" Name="IsSlow" /></ItemGroup>""");

        DotNet(project, "build");

        Assert.That(
            File.ReadAllText(Path.Combine(project, "obj/Debug/net10.0/rulec/Rules.g.cs")),
            Does.Contain("@IsSlow").And.Not.Contain("gitkeep").And.Not.Contain("._server"));
    }

    [Test]
    public void WarningsAboutRulesFollowTheSettingsForCSharp()
    {
        const string Strict = "-p:TreatWarningsAsErrors=true";
        const string Error = "rules/added.dataprepper(1,10): error RC0501: ";
        const string Warning = "rules/added.dataprepper(1,10): warning RC0501: ";
        string project = Feed.Copy(PackExample);
        File.WriteAllText(Path.Combine(project, "rules/added.dataprepper"), "/path == \"/health\"");

        // One project is built throughout, since a build that passed must not hide the next one's failure.
        Assert.That(DotNet(project, "build", Strict, "-p:WarningsNotAsErrors=RC0501"), Does.Contain(Warning));
        Assert.That(FailedBuild(project, Strict), Does.Contain(Error));
        Assert.That(DotNet(project, "build", Strict, "-p:NoWarn=RC0501"), Does.Not.Contain("RC0501"));
        Assert.That(FailedBuild(project, "-p:WarningsAsErrors=RC0501"), Does.Contain(Error));
        Assert.That(FailedBuild(project, "-p:WarningsAsErrors=RC0501"), Does.Contain(Error));
    }

    [Test]
    public void ALibraryWithPrivateAssetsRunsInItsConsumer()
    {
        string folder = Path.Combine(Feed.Copy(Consumers), "Private");

        DotNet(folder, "publish", "App", "--output", "published");

        Assert.That(DotNet(folder, "App/bin/Release/net10.0/App.dll"), Is.EqualTo(PrivateOutput));
        Assert.That(DotNet(folder, "published/App.dll"), Is.EqualTo(PrivateOutput));
    }

    [Test]
    public void AnApplicationWithPrivateAssetsIsPublishedWithTheRuntime()
    {
        string project = Path.Combine(Feed.Copy(Consumers), "Renamed");

        DotNet(project, "publish", "--output", "published");

        Assert.That(DotNet(project, "published/Renamed.dll"), Is.EqualTo("True 10\n"));
    }

    [Test]
    public void ALibraryWithPrivateAssetsIsPackedOnlyWithADependencyOnTheRuntime()
    {
        string library = Path.Combine(Feed.Copy(Consumers), "Private", "Library");

        CommandResult refused = TryDotNet(library, "pack");
        Assert.That(refused.Status, Is.Not.Zero);
        Assert.That(refused.Output, Does.Contain("error RC0003: the rules need Rulec.Runtime"));

        AddToProjects(library, """<ItemGroup><PackageReference Include="Rulec.Runtime" Version="*" /></ItemGroup>""");
        DotNet(library, "pack");
        Assert.That(
            File.ReadAllText(Path.Combine(library, "obj/Release/Library.1.0.0.nuspec")),
            Does.Contain("""<dependency id="Rulec.Runtime" """).And.Not.Contain("""id="Rulec.Build" """));
    }

    private static string FailedBuild(string project, params string[] settings)
    {
        CommandResult result = TryDotNet(project, ["build", .. settings]);
        Assert.That(result.Status, Is.Not.Zero, result.Output);
        return result.Output;
    }
}
