using System.Text;
using Rulec.Tests.Support;
using static Rulec.Tests.Support.CommandLine;
using static Rulec.Tests.Tql.Packages.Acme;

namespace Rulec.Tests.Tql.Packages;

/// <summary>How the commands find packages.</summary>
internal sealed class PackageCommandTests
{
    private const string Tagged = "{\"tag\":\"é\"}\n";

    private static readonly string Tag = Operator("positional: [{name: f, type: field}]", "$f = 'é'\n");

    [Test]
    public void AFileFindsThePackageThatItLiesIn()
    {
        using TemporaryFolder folder = CreateLibrary();
        string rule = folder.Write("first/pipelines/deep/main.tql", "---\nname: Main\n---\nacme_labs::text::tag tag");

        Assert.That(RulecWithInput("{}", "run", rule), Is.EqualTo(new CommandResult(0, Tagged, "")));
    }

    [TestCase("")]
    [TestCase("first", "second")]
    [TestCase("", "first/")]
    public void TheOptionAddsPackagesOrALibrary(params string[] folders)
    {
        using TemporaryFolder folder = CreateLibrary();
        string[] options = [.. folders.SelectMany(name => new[] { "--package", Path.Join(folder.Path, name) })];

        Assert.That(RulecOnRule("run", "main.tql", "second::relay", "{}", options).Output, Is.EqualTo(Tagged));
    }

    [TestCase("check")]
    [TestCase("explain")]
    [TestCase("bench", "-", "--seconds", "0")]
    public void EveryCommandTakesTheOption(string command, params string[] rest)
    {
        using TemporaryFolder folder = CreateLibrary();
        string[] line = [command, folder.Write("second/main.tql", "second::relay"), .. rest];

        Assert.That(RulecWithInput("{}", line).Error, Does.Contain("needs the package 'acme_labs'"));
        Assert.That(RulecWithInput("{}", [.. line, "--package", Path.Join(folder.Path, "first")]).Status, Is.Zero);
    }

    [Test]
    public void ATraceNamesTheFileOfAnOperatorsLine()
    {
        using TemporaryFolder folder = CreateLibrary();
        CommandResult result = RulecOnRule("explain", "main.tql", "second::relay", "{}", "-", "--package", folder.Path);

        Assert.That(result.Output, Does.Contain("tag.tql:4: $f = 'é'"));
    }

    [TestCase("il")]
    [TestCase("interpreter")]
    public void OperatorsMayReadSortSummarizeAndWrite(string backend)
    {
        using var folder = new TemporaryFolder();
        folder.Write("acme/operators/read.tql", "read_csv");
        folder.Write("acme/operators/write.tql", "write_csv");
        folder.Write("acme/operators/total.tql", Operator(
            "positional: [{name: by, type: field}, {name: of, type: field}, {name: order}]",
            "summarize $by, sum($of)\nsort $order"));
        string rule = folder.Write("acme/main.tql", "acme::read\nacme::total host, n, -host\nacme::write");

        Assert.That(
            RulecWithInput("host,n\na,1\nb,2\na,3\n", "run", rule, "--backend", backend),
            Is.EqualTo(new CommandResult(0, "host,sum(n)\nb,2\na,4\n", "")));
    }

    [Test]
    public void CasesMayCallOperators()
    {
        const string Case = """
            {"id":"a","dialect":"tql","source":"second::relay","input":[{}],"expect":{"tql":"{tag: \"é\"}"}}
            """;
        using TemporaryFolder folder = CreateLibrary();
        string cases = folder.Write("second/tests/cases.jsonl", Case);

        Assert.That(
            CommandLine.Rulec("test", cases, "--package", Path.Join(folder.Path, "first")).Output,
            Is.EqualTo("1 passed, 0 failed\n"));
    }

    [Test]
    public void ALibraryIsCheckedWithItsPackagesInSight()
    {
        using TemporaryFolder folder = CreateLibrary();
        Assert.That(CommandLine.Rulec("check", folder.Path), Is.EqualTo(new CommandResult(0, "", "")));

        folder.Write("first/operators/text/tag.tql", Tag + "wehre a");
        Assert.That(
            CommandLine.Rulec("check", "--format", "sarif", folder.Path).Output,
            Does.Match("tag.tql.*relatedLocations.*relay.tql"));
    }

    [Test]
    public void AnOperatorRunsAloneOnlyWithDefaults()
    {
        string optional = Operator("named: [{name: f, type: field, default: tag}]", "$f = 'é'");

        Assert.That(RulecOnRule("run", "tag.tql", optional, "{}").Output, Is.EqualTo(Tagged));
        Assert.That(RulecOnRule("run", "tag.tql", Tag, "{}").Error, Does.Contain("needs its argument 'f'"));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    public void FilesMayBeSavedAsWindowsDoes(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Save(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        using var folder = new TemporaryFolder();
        folder.Write("package.yaml", Save("name: [unclosed\nid: acme\n"));
        folder.Write("operators/tag.TQL", Save(Tag));
        string rule = folder.Write("main.tql", Save("---\n---\nacme::tag tag\n"));

        Assert.That(RulecWithInput("{}", "run", rule), Is.EqualTo(new CommandResult(0, Tagged, "")));
    }

    [Test]
    public void AFileThatCannotBeReadStopsOnlyItsCallers()
    {
        using TemporaryFolder folder = CreateLibrary();
        folder.Write("first/operators/junk.tql", [1, 0, 0, 2, 0]);
        folder.Write("first/operators/latin.tql", Encoding.Latin1.GetBytes("tag = 'é'"));
        CommandResult Run(string rule) => RulecOnRule("run", "main.tql", rule, "{}", "--package", folder.Path);

        Assert.That(Run("second::relay"), Is.EqualTo(new CommandResult(0, Tagged, "")));
        Assert.That(Run("acme_labs::junk").Error, Does.Contain("junk.tql cannot be read: it is not text"));
        Assert.That(Run("acme_labs::latin").Error, Does.Contain("latin.tql(1): bytes that are not UTF-8"));
    }

    [TestCase("absent", "there is no folder")]
    [TestCase("first/operators", "holds no package")]
    [TestCase("", "are each the package 'second'")]
    public void AWrongFolderIsBadUsage(string name, string message)
    {
        using TemporaryFolder folder = CreateLibrary();
        folder.Write("copy/package.yaml", "id: second");
        folder.Write("copy/constants.tql", "");
        CommandResult result = RulecOnRule("check", "main.tql", "pass", "", "--package", Path.Join(folder.Path, name));

        Assert.That((result.Status, result.Error.Contains(message)), Is.EqualTo((2, true)), result.Error);
    }

    private static TemporaryFolder CreateLibrary()
    {
        var folder = new TemporaryFolder();
        folder.Write("first/package.yaml", "id: acme-labs\nname: Acme");
        folder.Write("first/operators/text/tag.tql", Tag);
        folder.Write("second/operators/relay.tql", "acme_labs::text::tag tag");
        return folder;
    }
}
