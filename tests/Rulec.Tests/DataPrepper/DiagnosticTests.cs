using System.Text;
using Rulec.Tests.Support;

namespace Rulec.Tests.DataPrepper;

internal sealed class DiagnosticTests
{
    private static readonly string[] Mistakes =
    [
        "/a = 1 && /b <> 'x' || !/c",
        "/a == 1 AND /b IN {1}",
        "/a<300and/b>200",
        "not(/a)",
        "/a adn /b",
        "/a ==",
        "/a += 1",
        "${a} == 1",
        "/a[0] == 1",
        "/a in [1, 2]",
        "/a in {}",
        "/a in {1,}",
        "/a in 5",
        "/a == \"x",
        "level == INFO or /ok == True or now > 1",
        "/content-type == \"x\"",
        "/a == 007 or /a == 1e3 or /a == 9223372036854775808",
        "/a typeof strng or /a typeof float or 5 typeof integer",
        "/a in {1, \"a\", null}",
        "\"a\" + 1 == /b * true or /c % 0 == -\"x\"",
        "/s =~ \"a[b\" or not /s =~ \"x\"",
        "lenght(/s) > 1 and contains(/s) and contains(/s, 1) and hasTags(/s) and hasTags(\"\")",
        "join(/l, \",\") == substringAfter(/a + /b, \"x\")",
        "cidrContains(/ip, \"10.0.0.0/33\")",
        "formatDateTime(/t, \"yyyy-MM-ddTHH\", \"Mars/Base\")",
        "/path == \"/health\"",
        "/path in {\"/health-check\"}",
        "/a == 1 or /b == 1 and /c == 1",
        "/n != null and /n + 1 > 5",
        "/d == 0 or /n % /d == 0",
        "/s typeof string and contains(/s, \"a\")",
        "not /status == 200",
        "1 < /n < 10 or /s >= \"a\"",
    ];

    [Test]
    public void MessagesAreThoseOnFile()
    {
        var text = new StringBuilder();
        foreach (string source in Mistakes)
        {
            IReadOnlyList<Diagnostic> diagnostics = DiagnosticsOf(source);
            Assert.That(diagnostics, Is.Not.Empty, source);
            text.AppendJoin('\n', diagnostics).Append("\n\n");
        }

        GeneratedFile.AssertCurrent("tests/Rulec.Tests/DataPrepper/Diagnostics.txt", text.ToString().TrimEnd() + "\n");
    }

    [TestCase("\"/content-type\" == \"text/html\"")]
    [TestCase("/path == \"\"\"/health\"\"\" and /a == (\"/a-b\")")]
    [TestCase("startsWith(/path, \"/api\")")]
    [TestCase("/a == 1 or (/b == 1 and /c == 1)")]
    [TestCase("/s != null and contains(/s, \"a\") and length(/s) > 1")]
    [TestCase("/n != null and /n > 5 and /m + 1 > 5")]
    [TestCase("/d != 0 and /n / /d > 1")]
    [TestCase("not /a in {1} and not (/a == 1) and (not /b) == /c")]
    public void PlainMeaningGetsNoWarning(string source) => Assert.That(DiagnosticsOf(source), Is.Empty);

    [TestCase("(")]
    [TestCase("{")]
    [TestCase("length(")]
    public void DeepNestingIsAnError(string opening) => Assert.That(
        DiagnosticsOf(string.Concat(Enumerable.Repeat(opening, 100_000))).Select(diagnostic => diagnostic.Message),
        Is.EqualTo(["the rule is nested too deeply"]));

    private static IReadOnlyList<Diagnostic> DiagnosticsOf(string source)
    {
        RuleCompiler.TryCompile(source, Dialect.DataPrepper, out _, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics;
    }
}
