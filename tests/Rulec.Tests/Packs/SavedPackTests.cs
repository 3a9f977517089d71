using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Rulec.Compiling;
using Rulec.Runtime.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Packs;

internal sealed class SavedPackTests
{
    private const string Program =
        "counter hits by code\n/ (?P<code>\\d{3}) / {\n  hits[subst(/0+$/, \"x\", string($code))]++\n}\n";

    [TestCaseSource(typeof(CaseFiles), nameof(CaseFiles.Own))]
    public void OwnCasesPass(string file) => CaseFiles.AssertAllPass(CaseFiles.ReadOwn(file), SavedPack.Run);

    [Test]
    [Category(Categories.Slow)]
    public void SharedCasesPass([Values] Dialect dialect) =>
        CaseFiles.AssertAllPass(CaseFiles.ReadShared(dialect), SavedPack.Run);

    [TestCase("/a/b == \"/health\" and /c + 1 > 2", Dialect.DataPrepper)]
    [TestCase("set(span.attributes[\"a\"], resource.attributes[\"b\"])", Dialect.Ottl)]
    [TestCase(Program, Dialect.Mtail)]
    public void APackedRuleDescribesItselfAsACompiledOneDoes(string source, Dialect dialect)
    {
        var options = new CompileOptions { Dialect = dialect, FileName = "rules/a rule" };

        Assert.That(
            Describe(SavedPack.Compile(source, options, out _)!),
            Is.EqualTo(Describe(RuleCompiler.Compile(source, options))));
    }

    [Test]
    public void ARunTimeErrorNamesItsPlace()
    {
        CompiledRule rule =
            SavedPack.Compile("true and\n/a + 1 > 2", new CompileOptions { FileName = "sum.dataprepper" }, out _)!;
        var context = new Context();

        rule.Predicate(context);

        Assert.That(context.Errors.Single().ToString(), Does.StartWith("sum.dataprepper(2,1): error: "));
    }

    [Test]
    public void TheSameRulesGiveTheSameBytes() =>
        Assert.That(SavedPack.Save(Analyze()), Is.EqualTo(SavedPack.Save(Analyze())));

    [Test]
    public void APackNeedsOnlyTheRuntime()
    {
        using var image = new PEReader(new MemoryStream(SavedPack.Save(Analyze())));
        MetadataReader metadata = image.GetMetadataReader();

        IEnumerable<string> names = metadata.AssemblyReferences.Select(
            handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name));

        Assert.That(names, Is.EquivalentTo(new[] { "System.Private.CoreLib", "Rulec.Runtime" }));
    }

    [Test]
    public void APackThatIsTooNewSaysSo() => Assert.That(
        () => SavedPack.Load(SavedPack.Save(Analyze(), PackFormat.Version + 1)),
        Throws.TypeOf<NotSupportedException>().With.Message.Contain("Update Rulec.Runtime"));

    private static AnalyzedRule Analyze() =>
        Pipeline.Analyze(Program, new CompileOptions { Dialect = Dialect.Mtail }, out _)!;

    private static string Describe(CompiledRule rule) => string.Join<object?>(
        '\n',
        [
            rule.Dialect, rule.Backend, rule.Source, rule.IsExpression, rule.OttlContext,
            .. rule.Reads, "writes", .. rule.Writes, .. rule.Warnings,
        ]);
}
