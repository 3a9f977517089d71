using Rulec.Tooling.Editing;
using static Rulec.Tests.Editing.Marked;

namespace Rulec.Tests.Editing;

/// <summary>Signature help, hover and definitions.</summary>
internal sealed class ExplanationTests
{
    private static readonly CompileOptions WithPackage = new()
    {
        Packages = TqlPackages.Empty.And("acme", new Dictionary<string, string>
        {
            ["operators/tag.tql"] =
                "---\ndescription: Tags it.\nargs:\n  named:\n    - name: size\n      type: int\n---\ntag = $size",
            ["operators/broken.tql"] = "x = lenght(y)",
            ["constants.tql"] = "// Shared.\nlet $limit = 5",
        }),
    };

    [TestCase("ottl", "set(‸", "set", "target: any")]
    [TestCase("ottl", "set(log.body, Concat([\"a\", \"b,\"‸", "Concat", "vals: any[]")]
    [TestCase("ottl", "set(log.body, Concat([\"a\", \"b\"], \"‸", "Concat", "delimiter: string")]
    [TestCase("ottl", "set(Len(log.body), ‸)", "set", "value: any")]
    [TestCase("ottl", "set(log.body, ParseCSV(log.body, \"a\", mode=‸", "ParseCSV", "[mode: string]")]
    [TestCase("yaml", Statements + "      - delete_key(log.attributes, ‸\n", "delete_key", "key: string")]
    [TestCase("yaml", Statements + "      - 'delete_key(log.attributes, ‸", "delete_key", "key: string")]
    [TestCase("tql", "x = a.starts_with(‸", "starts_with", "prefix: string")]
    [TestCase("tql", "x = starts_with(a, (1 + ‸", "starts_with", "prefix: string")]
    [TestCase("tql", "slice begin=1, ‸", "slice", "[end=int]")]
    [TestCase("tql", "acme::tag ‸", "acme::tag", "size=int")]
    [TestCase("mtail", "/(.)/ {\n  strptime($1, ‸\n}", "strptime", "layout: String")]
    [TestCase("betrace", "trace.has(a).where(‸", "where", "test")]
    public void SignatureHelpMarksTheArgument(string extension, string text, string name, string parameter)
    {
        SignatureHelp help = new Marked(extension, text, WithPackage).Signature!;
        CallSignature signature = help.Signatures[help.ActiveSignature];
        TextRange active = signature.Parameters[help.ActiveParameter];

        Assert.That(signature.Label, Does.StartWith(name));
        Assert.That(signature.Label[active.Start..active.End], Is.EqualTo(parameter));
        Assert.That(signature.Documentation, Is.Not.Empty);
    }

    [TestCase("ottl", "set(log.body, 1) ‸")]
    [TestCase("tql", "where a\nx = ‸")]
    [TestCase("mtail", "/a/ {\n  x = len(\n  y = ‸")]
    public void ThereIsNoSignatureOutsideACall(string extension, string text) =>
        Assert.That(new Marked(extension, text).Signature, Is.Null);

    [TestCase("ottl", "set(log.body, Conc‸at([], \"\"))", "delimiter: string): string", "Joins values")]
    [TestCase("ottl", "set(log.body, Concat‸(", "Concat(", "Joins values")]
    [TestCase("ottl", "set(‸log.severity_number, ", "log.severity_number: int", "log context")]
    [TestCase("ottl", "log.flags > SEVERITY_NUMBER_W‸ARN", "int = 13", "")]
    [TestCase("ottl", "set(log.body, 1.5 ‸* 2.0)\nset(", "1.5 * 2.0: float", "")]
    [TestCase(
        "yaml", Statements + "      - context: log\n        statements: ['set(sever‸ity_text, 1)']", ": string", "")]
    [TestCase("yaml", Prepper + "  route:\n    - a: 'cont‸ains(/a, \"b\")'", "contains(", "): bool")]
    [TestCase("yaml", Library + "    condition: trace.co‸unt(a) > 1", "): int", "Counts")]
    [TestCase("dataprepper", "/a ‸> 1", "/a > 1: boolean", "")]
    [TestCase("betrace", "when { a } ne‸ver { b }", "never", "Signals")]
    [TestCase("mtail", "gauge ‸g by k\n/(\\d+\\.\\d+)/ {\n  g[1] = $1\n}", "gauge g by k: Float", "")]
    [TestCase("mtail", "gauge g\n/(?P<n>\\d+)/ {\n  g = $‸n +\n", "$n: Int", "")]
    [TestCase("mtail", "/(.)?/ && def‸ined($1) {\n}", "defined(group): Bool", "took part")]
    [TestCase("mtail", "log_fil‸ter \"a\"", "log_filter", "only on the logs")]
    [TestCase("tql", "let $t = 5min\nwhere a > $‸t\nx = (", "let $t: duration = 5min", "")]
    [TestCase("tql", "x = a.to_up‸per()", "to_upper(x: string): string", "upper case")]
    [TestCase("tql", "wh‸ere a", "where condition", "Keeps the events")]
    [TestCase("tql", "acme::t‸ag size=1", "acme::tag size=int", "Tags it.")]
    [TestCase("tql", "x = acme::$li‸mit", "int64 = 5", "")]
    public void HoverGivesTheTypeAndTheSummary(string extension, string text, string type, string summary) =>
        Assert.That(new Marked(extension, text, WithPackage).Hover, Does.Contain(type).And.Contain(summary));

    [TestCase("tql", "x = nos‸uch(1)")]
    [TestCase("tql", "// to_up‸per(a)")]
    [TestCase("yaml", "proc‸essors:\n  transform:\n")]
    public void HoverClaimsNothingOfWhatIsUnknown(string extension, string text) =>
        Assert.That(new Marked(extension, text).Hover, Is.Null);

    [TestCase("mtail", "counter «a»\n/x/ {\n  ‸a++\n}")]
    [TestCase("mtail", "counter «a»\n/x/ {\n  a‸ += (\n")]
    [TestCase("mtail", "const «IP» /x/\n/a/ + I‸P {\n}")]
    [TestCase("mtail", "def «d» {\n  next\n}\n@‸d {\n}")]
    [TestCase("mtail", "gauge g\n/(?P<n>a)/ {\n  /😀(?P<«n»>\\d+)/ {\n    g = $‸n\n  }\n}")]
    [TestCase("mtail", "gauge g\n«/(\\d+)/» {\n  g = $‸1\n}")]
    [TestCase("tql", "let «$a» = 1\nif x {\n  let $a = 2\n}\ny = $‸a +")]
    [TestCase("tql", "let $a = 1\nif x {\n  let «$a» = 2\n  y = {b: $‸a}\n}")]
    [TestCase("tql", "\uFEFFlet «$a» = 1\nlet $a = $‸a + 1")]
    [TestCase("tql", "---\nargs:\n  named:\n    - name: «n»\n---\nlet $a = 1\nhead $‸n")]
    public void ANameLeadsToItsDeclaration(string extension, string text)
    {
        var marked = new Marked(extension, string.Concat(text.Split('«', '»')));
        var declared = TextRange.Between(text.IndexOf('«'), text.IndexOf('»') - 1);

        Assert.That(marked.Definition?.Range, Is.EqualTo(declared));
    }

    [TestCase("acme::t‸ag size=", "acme/operators/tag.tql", "")]
    [TestCase("x = acme::$li‸mit", "acme/constants.tql", "$limit")]
    public void ANameOfAPackageLeadsToItsFile(string text, string file, string name)
    {
        Definition found = new Marked("tql", text, WithPackage).Definition!;

        Assert.That((found.FileName, found.Text[found.Range.Start..found.Range.End]), Is.EqualTo((file, name)));
    }

    [TestCase("acme::‸", "acme::tag")]
    [TestCase("x = acme::$‸", "acme::$limit")]
    [TestCase("acme::tag ‸", "size=")]
    public void TheNamesOfAPackageAreOffered(string text, string label) =>
        Assert.That(new Marked("tql", text, WithPackage).Labels, Does.Contain(label));

    [Test]
    public void AnErrorInsideAPackageIsShownAtItsCall()
    {
        Problem problem = new Marked("tql", "head\nacme::broken", WithPackage).Document.Problems.Single();

        Assert.That((problem.Range, problem.Fix), Is.EqualTo((new TextRange(5, 12), (Fix?)null)));
        Assert.That(problem.Message, Is.EqualTo("acme/operators/broken.tql(1,5): unknown function 'lenght'"));
    }

    [TestCase("x = acme::$limt", "x = acme::$limit")]
    [TestCase("acmee::tag size=1", "acme::tag size=1")]
    [TestCase("acme::tga size=1", "acme::tag size=1")]
    public void AMisspeltNameOfAPackageIsMended(string text, string expected)
    {
        var marked = new Marked("tql", text, WithPackage);
        Fix fix = marked.Document.Problems.Single().Fix!;

        Assert.That(marked.Replace(fix.Range, fix.NewText), Is.EqualTo(expected));
    }
}
