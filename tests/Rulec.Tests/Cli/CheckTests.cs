using System.Text.Json.Nodes;
using Rulec.Tests.Support;

namespace Rulec.Tests.Cli;

internal sealed class CheckTests
{
    [Test]
    public void AFolderIsSearchedForRuleFiles()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a/b/bad.dataprepper", "/n >");
        folder.Write("broken.yml", "shop:\n  sink:\n    - 'stdout");
        folder.Write("library.yaml", "rules:\n- id: a\n  condition: when { a }");
        folder.Write("compose.yaml", "services:\n  web:\n    image: web");
        folder.Write("notes.txt", "/n >");

        CommandResult result = CommandLine.Rulec("check", folder.Path);

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Error, Does.Match(@"(?s)bad\.dataprepper\(1.*broken\.yml\(3.*library\.yaml\(3"));
        Assert.That(result.Error, Does.Not.Contain("compose").And.Not.Contain("notes"));
    }

    [Test]
    public void AFolderWithoutRulesIsAnError()
    {
        using var folder = new TemporaryFolder();

        Assert.That(
            CommandLine.Rulec("check", folder.Path),
            Is.EqualTo(new CommandResult(1, "", $"{folder.Path}: error: the folder has no rule files\n")));
    }

    [Test]
    public void SarifHasEachDiagnosticAndItsPlace()
    {
        CommandResult result =
            CommandLine.RulecOnRule("check", "a b.dataprepper", "true and\nlenght(/a) > 1", "", "--format", "sarif");

        JsonNode found = JsonNode.Parse(result.Output)!["runs"]![0]!["results"]!.AsArray().Single()!;
        JsonNode place = found["locations"]![0]!["physicalLocation"]!;
        Assert.That((result.Status, result.Error), Is.EqualTo((1, "")));
        Assert.That($"{found["level"]} {found["ruleId"]}", Is.EqualTo("error RC0202"));
        Assert.That($"{place["artifactLocation"]!["uri"]}", Does.StartWith("file://").And.EndWith("a%20b.dataprepper"));
        Assert.That(
            place["region"]!.ToJsonString(),
            Is.EqualTo("""{"startLine":2,"startColumn":1,"endLine":2,"endColumn":7}"""));
    }

    [Test]
    public void SarifSaysThatAFileCouldNotBeRead()
    {
        CommandResult result = CommandLine.Rulec("check", "absent.tql", "--format", "sarif");

        Assert.That(result.Status, Is.EqualTo(1));
        Assert.That(result.Output, Does.Contain("\"executionSuccessful\":false"));
    }

    [TestCase("betrace", 3)]
    [TestCase("dataprepper", 39)]
    public void OtherPeoplesFilesAreAccepted(string kind, int count)
    {
        string[] files = Directory.GetFiles(Repository.RequireShared($"field/public/{kind}"));

        Assert.That(files.Count(file => CommandLine.Rulec("check", file).Status == 0), Is.AtLeast(count));
    }
}
