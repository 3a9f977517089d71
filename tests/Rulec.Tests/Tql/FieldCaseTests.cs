using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Tql;

/// <summary>The shared cases that come from Tenzir's own tests, and from its users' faults.</summary>
internal sealed class FieldCaseTests
{
    /// <summary>The cases that are wrong, and the evidence.</summary>
    private static readonly Dictionary<string, string> KnownGaps = new()
    {
        ["tql/wrong/xml-keyed-order"] =
            "Tenzir keeps the order of the document: so say its source, its baselines key_attr/qualys and "
            + "key_attr/nested, and the conformance case of key_attr. The sorted baseline is of an earlier version.",
        ["tql/tenzir-suite/functions.parse.parse_kv"] =
            "For x:1,y:1,2 the baseline cuts the last character of y, though it keeps it when a pair follows.",
    };

    private static List<RuleCase> Cases => CaseFiles.ReadFolder(Repository.RequireShared("field/cases/tql"));

    private static List<RuleCase> RightCases => Cases.FindAll(ruleCase => !KnownGaps.ContainsKey(ruleCase.Id));

    [Test]
    public void TheCasesPass([Values(Backend.IL, Backend.Interpreter)] Backend backend) =>
        CaseFiles.AssertAllPass(RightCases, ruleCase => CaseRunner.Run(ruleCase, backend));

    [Test]
    public void TheCasesPassFromPacks() => CaseFiles.AssertAllPass(RightCases, SavedPack.Run);

    [Test]
    public void AKnownGapDiffersInOneEvent()
    {
        IEnumerable<int> differences = Cases
            .Where(ruleCase => KnownGaps.ContainsKey(ruleCase.Id))
            .Select(ruleCase => CaseRunner.Run(ruleCase, Backend.IL).Differences.Count);

        // A difference is two lines: what was expected, and what came.
        Assert.That(differences, Is.EqualTo(KnownGaps.Select(_ => 2)));
    }
}
