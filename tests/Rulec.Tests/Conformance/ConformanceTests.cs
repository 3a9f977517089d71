using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Conformance;

internal sealed class ConformanceTests(Backend backend) : BackendFixture(backend)
{
    [TestCaseSource(typeof(CaseFiles), nameof(CaseFiles.Own))]
    public void OwnCasesPass(string file) =>
        CaseFiles.AssertAllPass(CaseFiles.ReadOwn(file), ruleCase => CaseRunner.Run(ruleCase, Backend));

    [Test]
    public void SharedCasesPassThroughTheCommandLine([Values] Dialect dialect)
    {
        int count = CaseFiles.ReadShared(dialect).Count;

        CommandResult result = CommandLine.Rulec(
            "test", CaseFiles.SharedFolder(dialect), "--backend", BackendName);

        Assert.That(result, Is.EqualTo(new CommandResult(0, $"{count} passed, 0 failed\n", "")));
    }
}
