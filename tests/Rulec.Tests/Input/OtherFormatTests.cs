using Rulec.Tests.Support;

namespace Rulec.Tests.Input;

internal sealed class OtherFormatTests
{
    [TestCase("status,duration_ms\n503,12\n200,4\n", "CSV")]
    [TestCase("\"a, b\",c,d\r\n1,\"two\r\nlines\",3\r\n", "CSV")]
    [TestCase("time;user name;status\n1;a,b;3\n", "CSV")]
    [TestCase("503,12\n200,4\n", "CSV")]
    [TestCase("status\tpath\n503\t/a,b\n", "TSV")]
    [TestCase("level=info msg=\"a \\\"b\\\", c\" n=\nlevel=warn\n", "logfmt")]
    [TestCase("A\0\u0012\n\u001C\n{\u0005a\n\u0008\n", "binary data such as protobuf")]
    public void TheFormatIsNamedOnce(string input, string format) => Assert.That(
        Run(input),
        Is.EqualTo(new CommandResult(
            1, "", $"-(1): error: this is {format}, not JSON; convert it to JSON Lines first\n1 unreadable input\n")));

    [TestCase("2031-01-01 10:00:00,123 started\n2031-01-01 10:00:01,456 stopped\n")]
    [TestCase("one, two, three\nfour\n")]
    public void OtherTextIsNotGivenAName(string input) =>
        Assert.That(Run(input).Error, Does.Contain("2 unreadable inputs").And.Not.Contain("this is"));

    [TestCase("level=info msg=starting")]
    [TestCase("starting")]
    public void JsonAfterAnotherFormatStillRuns(string banner)
    {
        CommandResult result = Run($"{banner}\n{{\"n\":1}}\n{banner}\n{{\"n\":2}}\n");

        Assert.That(result.Output, Is.EqualTo("{\"n\":1}\n{\"n\":2}\n"));
        Assert.That(result.Error, Does.Match(@"^-\(1\): error: .*\n-\(3\): error: not valid JSON.*\n2 unreadable"));
    }

    private static CommandResult Run(string input) => CommandLine.RulecOnRule("run", "all.dataprepper", "true", input);
}
