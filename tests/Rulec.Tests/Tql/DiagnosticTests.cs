using System.Text;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

internal sealed class DiagnosticTests
{
    private static readonly string[] Mistakes =
    [
        "where a && !b",
        "where a\n  and b",
        "where status = 500",
        "where a, b",
        "wehre a > 1",
        "a == 1\nb = 2",
        "every 10s {\n  from_http \"https://example.com\" { read_json }\n}\nsample\nwrite_yaml",
        "summarize n = cuont(), a + 1, sum(), quantile(x, q=2), options={emit: 1s}",
        "write_csv | read_csv heder=\"a\"",
        "from \"events.json\"",
        "from {total: 1, b: totl}",
        "a = \"open",
        "a = f\"{1\"",
        "a = [2q, 300y, 2031-02-30, 1.2.3.400, \"\\d\", 99999999999999999999]",
        "a = strng(b) + b.otherwise() + b.otherwise(1, 2) + b.map(1) + secret(b)",
        "let $limit = 5\nlet $n = n\nhead $limt",
        "head n | head -1 | head 1, 2 | slice stide=2 | slice stride=0",
        "a = @colour",
        "a + 1 = 2 | drop a + 1 | set a | unroll",
        "match a { 1 | _ => {} }",
        "match a { 1 => {} }",
        "let $x = 1 / 0",
        "where move a",
    ];

    [Test]
    public void MessagesAreThoseOnFile()
    {
        var text = new StringBuilder();
        foreach (string source in Mistakes)
        {
            RuleCompiler.TryCompile(source, Dialect.Tql, out _, out IReadOnlyList<Diagnostic> diagnostics);
            Assert.That(diagnostics, Is.Not.Empty, source);
            text.AppendJoin('\n', diagnostics).Append("\n\n");
        }

        GeneratedFile.AssertCurrent("tests/Rulec.Tests/Tql/Diagnostics.txt", text.ToString().TrimEnd() + "\n");
    }
}
