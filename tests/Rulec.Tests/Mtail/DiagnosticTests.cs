using System.Globalization;
using System.Text;

namespace Rulec.Tests.Mtail;

internal sealed class DiagnosticTests
{
    private static readonly CompileOptions Options = new() { Dialect = Dialect.Mtail };

    [Test]
    public void AllErrorsComeAtOnce()
    {
        const string Source = """
            counter requests by method
            gauge idle
            /(?P<method>\w+) (?P<size>\S+)/ {
              reqests[$method]++
              requests[$metod]++
              requests[$method] += lenn($size)
              requests[$method] += $size * 2
              /a{2,1}/ {
                requests[$anything]++
              }
            }

            """;

        const string Expected = """
            rule(2,7): error RC0204: 'idle' is never used
              2 | gauge idle
                |       ^^^^
            rule(4,3): error RC0201: unknown name 'reqests'
              4 |   reqests[$method]++
                |   ^^^^^^^
              help: did you mean 'requests'?
            rule(5,12): error RC0201: no pattern around this has a group 'metod'
              5 |   requests[$metod]++
                |            ^^^^^^
              help: did you mean 'method'?
            rule(6,24): error RC0202: unknown function 'lenn'
              6 |   requests[$method] += lenn($size)
                |                        ^^^^
              help: did you mean 'len'?
            rule(7,24): error RC0301: '*' does not take a String
              7 |   requests[$method] += $size * 2
                |                        ^^^^^
              help: convert it with int() or float(); a group is a number if it is like (\d+) or (\d+\.\d+)
            rule(8,5): error RC0104: invalid pattern: the least count is above the greatest
              8 |   /a{2,1}/ {
                |     ^^^^^
            """;
        Assert.That(string.Join('\n', Diagnose(Source)), Is.EqualTo(Expected));
    }

    [Test]
    public void StatementsThatParsedAreStillChecked()
    {
        const string Source = """
            counter lost by
            counter n
            /(\d+)/ {
              n -= $1
              lost[$1]++
              missing++
            }

            """;

        Assert.That(
            Diagnose(Source).Select(found => (found.Line, found.Code)),
            Is.EqualTo([(1, "RC0102"), (4, "RC0102"), (6, "RC0201")]));
    }

    [TestCase("n++ # one\nn++\n", "a comment takes its line break with it")]
    [TestCase("/a/ { n++ }\n", "a line break must end the statement")]
    [TestCase("/a/ {\nn++\n", "a block has no closing '}'")]
    [TestCase("/a {\nn++\n}\n", "close the pattern with '/'")]
    [TestCase("/a/ {\nn++\n}\nelse {\n}\n", "on the same line")]
    [TestCase("n -= 1\n", "there is no '-='")]
    [TestCase("n = n -1\n", "put a space after the '-'")]
    [TestCase("n = -n\n", "there is no unary minus")]
    [TestCase("gauge limit\nn++\n", "'limit' is a keyword")]
    [TestCase("n[1]++\n", "'n' takes 0 keys, not 1")]
    [TestCase("/(?P<x>a)/ && $x =~ /(?P<x>b)/ {\nn++\n}\n", "also has a group 'x'")]
    [TestCase("begin {\n/a/ {\nn++\n}\n}\n", "cannot use a pattern by itself")]
    [TestCase("def d {\n/a/ {\nnext\n}\n}\nbegin {\n@d {\nn++\n}\n}\n", "cannot use a pattern by itself")]
    [TestCase("/(a)/ {\nbegin {\ndefined($1) {\nn++\n}\n}\n}\n", "cannot use a group")]
    [TestCase("def d {\nnext\nbegin {\nnext\n}\n}\n@d {\nn++\n}\n", "'next' belongs in a decorator")]
    [TestCase("begin {\n} else {\nn++\n}\n", "'begin' has no 'else'")]
    [TestCase("BEGIN {\nn++\n}\n", "'begin { ... }'")]
    [TestCase("log_filter\nn++\n", "name the logs on the same line")]
    [TestCase("defined(n++) {\n}\n", "takes one group")]
    [TestCase("/(a)/ {\n$1 =~ $1 {\nn++\n}\n}\n", "expected a pattern")]
    [TestCase("def outer {\nnext\n}\n@outr {\nn++\n}\n", "did you mean 'outer'?")]
    [TestCase("def d {\n@d {\nnext\n}\n}\nn++\n", "cannot use itself")]
    [TestCase("n += 1 / (2 - 2)\n", "division by zero")]
    [TestCase("n = settime(1)\n", "not a call that gives no value")]
    [TestCase("gauge g as \"n\"\ng = n++\n", "line 1 also exports a metric as 'n'")]
    [TestCase("histogram h by le buckets 1, 2\nh[n++] = 1\n", "the label 'le' twice")]
    [TestCase("histogram h buckets 1, 2\ngauge h_count\nh = n++\nh_count++\n", "both export samples as 'h_count'")]
    [TestCase("gauge g as \"h-sum\"\nhistogram h buckets 1, 2\nh = n++\ng++\n", "both export samples as 'h_sum'")]
    public void MistakeGetsOneErrorThatExplainsIt(string source, string explanation)
    {
        Diagnostic only = Diagnose("counter n\n" + source).Single();

        Assert.That(only.Severity, Is.EqualTo(Severity.Error));
        Assert.That(only.ToString(), Does.Contain(explanation));
    }

    [TestCase("gauge g\ng = 1\ng = 1.5\n", "expected an Int, but this is a Float")]
    [TestCase("gauge g\ng = 1\ng += 1.5\n", "help: a metric's first use in the text fixes its type, so make")]
    [TestCase("/(\\d+\\.\\d+)/ {\nsettime($1)\n}\n", "help: settime takes whole seconds")]
    [TestCase("gauge g\ng = 1 << 1.5\n", "help: only an Int has bits")]
    [TestCase("counter n\nn & 1 == 1 {\n}\n", "a comparison binds tighter")]
    [TestCase("gauge g\n/(\\S+)/ {\ng = $1\n}\n", "so it is exported as 0")]
    [TestCase("histogram h buckets 1, 2\nh++\n", "a histogram has no single value")]
    [TestCase("/(a)/ && $1 {\n}\n", "a String is always true here")]
    [TestCase("strptime(\"x\", \"%Y\")\n", "this layout matches only itself")]
    [TestCase("counter n as \"a.b\"\nn++\n", "Prometheus will see this metric as 'a_b'")]
    public void TrapThatMtailAcceptsGetsAWarning(string source, string explanation) =>
        Assert.That(RuleCompiler.Compile(source, Options).Warnings.Single().ToString(), Does.Contain(explanation));

    [Test]
    public void BadOptionsAreErrors()
    {
        RuleCompiler.TryCompile(
            "stop", Options with { TimeZone = "Mars/Olympus", Year = 0 }, out _, out IReadOnlyList<Diagnostic> found);

        Assert.That(
            found.Select(error => error.Message),
            Is.EqualTo(["unknown time zone 'Mars/Olympus'", "the year must be from 1 to 9999"]));
    }

    [TestCase("def d0 {\nn++\nnext\n}", "def d{1} {{\n@d{0} {{\n@d{0} {{\nnext\n}}\n}}\n}}", "@d60 {\n}")]
    [TestCase("def d0 {\nn++\nnext\n}", "def d{1} {{\n@d{0} {{\n}}\n@d{0} {{\n}}\nnext\n}}", "@d60 {\n}")]
    [TestCase("const C0 /x/", "const C{1} // + C{0} + C{0}", "C60 {\nn++\n}")]
    public void ProgramThatKeepsDoublingIsRefused(string first, string step, string last) =>
        AssertTooLarge(Doubling(first, step, last));

    [TestCase("n = ", "", "1", " + 1")]
    [TestCase("n = ", "(", "1", ")")]
    [TestCase("", "/a/ {\n", "n++\n", "}")]
    public void DeepProgramIsRefused(string start, string before, string middle, string after) =>
        AssertTooLarge($"{start}{Repeat(before)}{middle}{Repeat(after)}\n");

    private static void AssertTooLarge(string source) =>
        Assert.That(Diagnose("counter n\n" + source).Single().Code, Is.EqualTo("RC0002"));

    private static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, 10_000));

    private static string Doubling(string first, string step, string last)
    {
        StringBuilder text = new StringBuilder(first).Append('\n');
        for (int level = 0; level < 60; level++)
        {
            text.AppendFormat(CultureInfo.InvariantCulture, step, level, level + 1).Append('\n');
        }

        return text.Append(last).ToString();
    }

    private static IReadOnlyList<Diagnostic> Diagnose(string source)
    {
        Assert.That(
            RuleCompiler.TryCompile(source, Options, out _, out IReadOnlyList<Diagnostic> diagnostics), Is.False);
        return diagnostics;
    }
}
