using System.Text;
using Rulec.Cli;
using Rulec.Tests.Support;

namespace Rulec.Tests.Cli;

internal sealed class ControlCharacterTests
{
    private const string Program = "counter n by k\n/(.+)/ {\n  n[$1]++\n}\n";

    [Test]
    public void AnExcerptIsEscapedAndItsMarksLineUp() => Assert.That(
        CommandLine.RulecOnRule("check", "r.dataprepper", "/s == \"\e[31m\" and nope(/a)", "").Error,
        Does.Contain("""
              1 | /s == "\u001b[31m" and nope(/a)
                |                        ^^^^
            """));

    [Test]
    public void TheNameOfARouteStaysOnItsLine() => Assert.That(
        CommandLine.RulecOnRule("explain", "r.yaml", "route:\n  - \"a\\e[31m\\nb\": \"/s == 1\"\n", "").Output,
        Does.Contain(@"  a\u001b[31m\nb: runs"));

    [Test]
    public void AMessageThatQuotesDataStaysOnItsLine() => Assert.That(
        CommandLine.RulecOnRule("run", "r.tql", "assert false, message=m", """{"m":"a\u009b\r\nb"}""").Error,
        Does.Contain(@"assertion failure: a\u009b\r\nb"));

    [TestCase("run", "r.tql", "a = \"\e\" + b", "{}")]
    [TestCase("run", "r.tql", "a = 1", "{\e}")]
    [TestCase("explain", "r.tql", "a = \"\e\u009b\" + b", "{\"b\":\"\u009b\"}", "-")]
    [TestCase("run", "r.tql", "a = 1", "", "no\efile")]
    [TestCase("check", "r.mtail", "counter n as \"\e\"\n/\a(/ {\n}\n", "")]
    public void NoneReachesAPerson(string command, string file, string rule, string input, params string[] options)
    {
        CommandResult result = CommandLine.RulecOnRule(command, file, rule, input, options);
        string shown = result.Error + (command == "run" ? "" : result.Output);

        Assert.That(shown, Is.Not.Empty);
        Assert.That(shown.Where(char.IsControl), Is.All.EqualTo('\n'));
    }

    [Test]
    public void ResultsForAProgramStayAsTheyAre() =>
        Assert.That(CommandLine.RulecOnRule("run", "r.mtail", Program, "\e[1m").Output, Does.Contain("k=\"\e[1m\""));

    [Test]
    public void ResultsForAScreenAreEscapedHoweverTheyAreSplit()
    {
        using var shown = new MemoryStream();
        using var screen = new ScreenStream(shown);

        foreach (byte next in Encoding.UTF8.GetBytes("é\e[1m\u009b\t😀\n"))
        {
            screen.WriteByte(next);
        }

        Assert.That(Encoding.UTF8.GetString(shown.ToArray()), Is.EqualTo("é\\u001b[1m\\u009b\t😀\n"));
    }
}
