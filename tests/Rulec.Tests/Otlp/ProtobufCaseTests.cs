using Rulec.Files;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Telemetry;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Otlp;

/// <summary>
/// The OTTL cases, with their input in a protobuf file. A file is decoded in part, as <c>rulec run</c> does it, and the
/// JSON within a case is decoded whole.
/// </summary>
internal sealed class ProtobufCaseTests
{
    [Test]
    public void OwnCasesPass([Values] Backend backend) =>
        AssertAllPass(CaseFiles.Own.SelectMany(CaseFiles.ReadOwn), ruleCase => CaseRunner.Run(ruleCase, backend));

    [Test]
    public void SharedCasesPass([Values] Backend backend) =>
        AssertAllPass(CaseFiles.ReadShared(Dialect.Ottl), ruleCase => CaseRunner.Run(ruleCase, backend));

    [Test]
    public void ThoseOfAPackFromBeforeProtobufPass()
    {
        string stem = Repository.PathOf("tests/Rulec.Tests/Packs/Stored/format-1");
        Func<string, CompiledRule> load = SavedPack.Open<CompiledRule>(File.ReadAllBytes($"{stem}.pack"), "Stored");
        using LineReader reader = CaseFile.OpenStrictly(InputSource.File($"{stem}.jsonl"));

        AssertAllPass(CaseFile.Read(reader), ruleCase =>
        {
            return CaseRunner.Run(ruleCase, new CompileOptions(), TakeStored);

            CompiledRule TakeStored(string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics)
            {
                diagnostics = [];
                return load(FormattableString.Invariant($"Line{ruleCase.At.Line}"));
            }
        });
    }

    private static void AssertAllPass(IEnumerable<RuleCase> cases, Func<RuleCase, CaseResult> run)
    {
        using var folder = new TemporaryFolder();
        RuleCase[] withRequests = [.. cases.Where(each => each.Dialect == Dialect.Ottl && !each.Input.IsNull)];
        CaseFiles.AssertAllPass(withRequests, ruleCase =>
        {
            OtlpRequest request = OtlpComparison.ToRequest(ruleCase.Input);
            ValueMap fields = ruleCase.Fields.DeepCopy();
            fields.Remove("input");
            fields["input_file"] = folder.Write("input.pb", Proto.Framed(request.ToProtobuf()));
            fields["options"] = fields["options"].IsNull ? new ValueMap() : fields["options"];
            fields["options"].AsMap()["signal"] = request.Signal == Signal.None ? null : EnumNames.Of(request.Signal);
            return run(ruleCase with { Fields = fields });
        });
    }
}
