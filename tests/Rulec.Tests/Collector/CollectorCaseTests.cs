using Rulec.Compiling;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Collector;

/// <summary>The shared answers of the Collector's own processors, and other people's deployed files.</summary>
internal sealed class CollectorCaseTests
{
    [Test]
    public void TheCasesPass([Values] Backend backend) =>
        CaseFiles.AssertAllPass(CaseFiles.ReadCollector(), ruleCase => CaseRunner.Run(ruleCase, backend));

    [Test]
    public void TheCasesPassFromPacks() => CaseFiles.AssertAllPass(
        CaseFiles.ReadCollector(), ruleCase => CaseRunner.Run(ruleCase, new CompileOptions(), SavedPack.Compile));

    /// <summary>A file is decoded only as far as the rule says that it reads and writes.</summary>
    [Test]
    public void TheCasesPassFromFiles()
    {
        using var folder = new TemporaryFolder();
        RuleCase[] cases = [.. CaseFiles.ReadCollector().Where(each => !each.Expect!["otlp"].IsNull)];

        CaseFiles.AssertAllPass(cases, ruleCase =>
        {
            ValueMap fields = ruleCase.Fields.DeepCopy();
            fields.Remove("input");
            fields["input_file"] = folder.Write("input.json", ruleCase.Input.ToString());
            return CaseRunner.Run(ruleCase with { Fields = fields }, Backend.Interpreter);
        });
    }

    [Test]
    [Category(Categories.Slow)]
    public void MostDeployedFilesAreAccepted()
    {
        string[] paths = Directory.GetFiles(Repository.RequireShared("field/public/collector"));
        string[] refused = Array.FindAll(paths, path => Pipeline.Translate(
            Pipeline.Read(File.ReadAllText(path), path),
            new CompileOptions { FileName = path, EnvironmentResolver = _ => null }).Program is null);

        Assert.That(refused, Has.Length.AtMost(paths.Length * 15 / 100));
    }
}
