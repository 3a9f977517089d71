using System.Text;
using Rulec.Dialects.Tql;
using Rulec.Tests.Support;
using static Rulec.Tests.Tql.Packages.Acme;

namespace Rulec.Tests.Tql.Packages;

internal sealed class PackageDiagnosticTests
{
    private const string OneValue = "positional: [{name: v}]";

    private static readonly CompileOptions Options = With(
        ("constants.tql", "let $a = $b\nlet $b = now()\nlet $b = 1\nx = 1"),
        ("tag", Operator(
            "positional: [{name: f, type: field}],"
            + " named: [{name: count, type: uint, default: 1, description: How many}]",
            "$f = $count")),
        ("broken", "a = (\n"),
        ("curly", "pass\na = “b”"),
        ("leaky", "a = $n\nlet $m = 1"),
        ("ping", "if a { acme::pong }"),
        ("pong", "acme::ping"),
        ("fetch", "from_http 'https://example.com'\nocsf::derive"),
        ("templated", "url = \"{{ inputs.url }}\""),
        ("a-b", "pass"),
        ("a_b", "pass"));

    private static readonly string[] Mistakes =
    [
        "acme::tga a | acme::other | acne::tag a | zeek::ocsf::map",
        "acme::tag | acme::tag a, b | acme::tag f=a | acme::tag a, cuont=1 | acme::tag a, count=1, count=2",
        "acme::tag 1 | acme::tag null | acme::tag a, count=-1 | acme::tag a, count=strng(b)",
        "acme::broken\nacme::broken",
        "acme::curly",
        "let $n = 1\nacme::leaky\nb = $m",
        "acme::ping",
        "acme::fetch",
        "acme::templated",
        "acme::a_b",
        "a = acme::$c + other::$a\nlet acme::$d = 1",
        "---\nname: x\npass",
        "// Marks events.\n\n---\nname: x\n---\npass",
        "---\n- a\n---\npass",
        "---\nargs: [\n---\npass",
        Operator("nmed: [], positional: {name: a}", "pass"),
        Operator("named: [a, {name: b, type: strng}, {name: b, defalt: 1}, {name: c-d}]", "pass"),
        Operator("named: [{name: a, type: int, default: x}, {name: b, type: field, default: 1 + 1}]", "pass"),
        Operator(OneValue, "a = $v"),
        "a = b.?c\nd = \"\\u{110000}\"",
    ];

    [Test]
    public void MessagesAreThoseOnFile()
    {
        var text = new StringBuilder();
        foreach (string source in Mistakes)
        {
            string found = DiagnosticsOf(source, Options);
            Assert.That(found, Does.Contain("error"), source);
            text.Append(found).Append("\n\n");
        }

        GeneratedFile.AssertCurrent("tests/Rulec.Tests/Tql/Packages/Diagnostics.txt", text.ToString().TrimEnd() + "\n");
    }

    [TestCase("acme::NEXT $v\nacme::NEXT $v")]
    [TestCase("acme::NEXT $v + $v")]
    [TestCase("acme::NEXT [$v, $v]")]
    public void WhatDoublesWithEachCallIsBounded(string body)
    {
        CompileOptions options = Chain(body, length: 60) with { Limits = new RuleLimits { SourceLength = 20_000 } };

        Assert.That(
            DiagnosticsOf("acme::op0 a", options),
            Does.Contain("with its calls written out, the rule is longer than 20,000 characters"));
    }

    [Test]
    public void CallsNestNoDeeperThanBlocks()
    {
        Assert.That(DiagnosticsOf("acme::op0 a", Chain("acme::NEXT $v", length: 150)), Is.Empty);
        Assert.That(DiagnosticsOf("acme::op0 a", Chain("acme::NEXT $v", length: 250)), Does.Contain("too deeply"));
    }

    [TestCase("head $v")]
    [TestCase("let $n = $v * 2\nslice end=$n")]
    [TestCase("a = a.parse_grok($v + '$')\nb = a.parse_time($v)\nc = a.match_regex($v)")]
    [TestCase("$v.a = move $v.b\ndrop $v")]
    [TestCase("acme::tag $v, count=$v")]
    public void AnOperatorIsCheckedWithoutItsArguments(string body) =>
        Assert.That(DiagnosticsOf(Operator(OneValue, body), Options with { IsOnlyChecked = true }), Is.Empty);

    [TestCase("a = $w", "'$w' is not defined")]
    [TestCase("a = $v.strng()", "strng")]
    [TestCase("head -1\na = $v", "expected a constant int64")]
    [TestCase("let $n = a + $v", "depends on the event")]
    public void ItsOwnMistakesAreStillFound(string body, string message) => Assert.That(
        DiagnosticsOf(Operator(OneValue, body), Options with { IsOnlyChecked = true }), Does.Contain(message));

    [Test]
    public void AnEditorCanAskWhereAnOperatorIsAndWhatItTakes()
    {
        OperatorDefinition tag = PackageCatalog.Describe("acme::tag", Options)!;

        Assert.That(PackageCatalog.OperatorsOf(Options), Does.Contain("acme::tag").And.Contain("acme::broken"));
        Assert.That(tag.Span.ToString(), Is.EqualTo("acme/operators/tag.tql(1,1)"));
        Assert.That(tag.Usage, Is.EqualTo("acme::tag f:field, [count=uint]"));
        Assert.That((tag.Parameters[1].Span.Text, tag.Parameters[1].Description), Is.EqualTo(("count", "How many")));
        Assert.That(PackageCatalog.Describe("acme::other", Options), Is.Null);
    }

    private static CompileOptions Chain(string body, int length) => With(
    [
        .. Enumerable.Range(0, length + 1).Select(place => (
            $"op{place}",
            Operator(OneValue, place == length ? "out = $v" : body.Replace("NEXT", $"op{place + 1}")))),
    ]);
}
