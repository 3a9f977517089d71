using System.Globalization;
using Rulec.Compiling;
using Rulec.Files;
using Rulec.Packs;
using Rulec.Runtime.Packs;
using Rulec.Tests.Support;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Packs;

/// <summary>
/// Packs as each format version wrote them, beside the cases that they were made from. With RULEC_UPDATE=1, the pack
/// of the current version is written if there is none.
/// </summary>
internal sealed class StoredPackTests
{
    private const string TypeName = "Stored";

    // Enough to touch most of the runtime, and few enough to keep the stored files small.
    private const int CasesFromEachFile = 3;

    private static IEnumerable<int> Versions => Enumerable.Range(1, PackFormat.Version);

    [Test]
    public void AStoredPackStillGivesItsAnswers([ValueSource(nameof(Versions))] int version)
    {
        string stem =
            Repository.PathOf(FormattableString.Invariant($"tests/Rulec.Tests/Packs/Stored/format-{version}"));
        if (version == PackFormat.Version && GeneratedFile.IsUpdating && !File.Exists($"{stem}.pack"))
        {
            Store(stem);
        }

        Func<string, CompiledRule> load = SavedPack.Open<CompiledRule>(File.ReadAllBytes($"{stem}.pack"), TypeName);
        using LineReader reader = CaseFile.OpenStrictly(InputSource.File($"{stem}.jsonl"));

        CaseFiles.AssertAllPass(CaseFile.Read(reader), ruleCase => RunOn(load(NameAt(ruleCase.At.Line)), ruleCase));
    }

    // Rulec 0.1.0 wrote it from two rules of one shape: /kind == "a" and /n % /d == 1, and the same on two lines for
    // "b".
    [Test]
    public void AStoredSetOfFormat1StillPlacesItsErrors()
    {
        byte[] image = File.ReadAllBytes(Repository.PathOf("tests/Rulec.Tests/Packs/Stored/format-1-set.pack"));
        RuleSet set = SavedPack.Open<RuleSet>(image, TypeName)("Set");
        var failing = Context.FromJson("""{"kind": "b", "n": 5, "d": 0}""");
        int[] matches = new int[2];

        Assert.That(set.Match(Context.FromJson("""{"kind": "b", "n": 5, "d": 3}"""), matches), Is.EqualTo(1));
        Assert.That((matches[0], set.Match(failing, matches)), Is.EqualTo((1, 0)));
        Assert.That(
            $"{failing.Errors.Single()}", Is.EqualTo("second.dataprepper(2,3): error: '%' cannot divide by zero"));
    }

    private static string NameAt(long line) => string.Create(CultureInfo.InvariantCulture, $"Line{line}");

    private static CaseResult RunOn(CompiledRule rule, RuleCase ruleCase)
    {
        return CaseRunner.Run(ruleCase, new CompileOptions(), TakeStored);

        CompiledRule TakeStored(string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics)
        {
            diagnostics = rule.Warnings;
            return rule;
        }
    }

    private static void Store(string stem)
    {
        RuleCase[] cases =
        [
            .. CaseFiles.Own.SelectMany(file => CaseFiles.ReadOwn(file).Where(IsWorthStoring).Take(CasesFromEachFile)),
        ];
        var pack = new PackWriter("Stored", TypeName);
        foreach ((int index, RuleCase ruleCase) in cases.Index())
        {
            CompileOptions options = CaseOptions.Apply(new CompileOptions { Dialect = ruleCase.Dialect }, ruleCase);
            options = DialectDrivers.Of(ruleCase.Dialect).Configure(options, ruleCase);
            pack.Add(NameAt(index + 1), Pipeline.Analyze(ruleCase.Source, options, out _)!);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(stem)!);
        File.WriteAllBytes($"{stem}.pack", pack.ToImage());
        File.WriteAllLines($"{stem}.jsonl", cases.Select(ruleCase => ruleCase.Fields.ToString()));
    }

    private static bool IsWorthStoring(RuleCase ruleCase)
    {
        const int MaxLength = 1500;
        return ruleCase.Expect?["compiles"].IsNull == true
            && ruleCase.Fields["source_file"].IsNull
            && ruleCase.InputFile is null
            && ruleCase.Fields.ToString().Length <= MaxLength;
    }
}
