using Rulec.Runtime.Formats;
using Rulec.Runtime.Patterns;
using Rulec.Tests.Support;

namespace Rulec.Tests.Formats;

internal sealed class GrokTests
{
    [Test]
    public void EveryPatternIsValidInBothSyntaxes([Values] bool isLogstash, [Values] PatternFlavor flavor)
    {
        GrokLibrary library = isLogstash ? GrokLibrary.Logstash : GrokLibrary.Standard;

        Assert.That(library.Names, Does.Contain("HAPROXYHTTP"));
        foreach (string name in library.Names)
        {
            var expander = new GrokExpander(library, UnnamedReferences.CaptureByPatternName);
            PatternParser.TryParse(expander.Expand($"%{{{name}}}"), flavor, out _, out PatternError? error);
            Assert.That(expander.Problem ?? error?.Message, Is.Null, name);
        }
    }

    [TestCase("%{WORD:verb} %{INT:code}")]
    [TestCase("%{TIMESTAMP_ISO8601:time} %{LOGLEVEL:level} %{IP:client} %{GREEDYDATA:message}")]
    [TestCase("%{COMBINEDAPACHELOG}")]
    public void ConstantExpressionIsCompiledToIL(string expression)
    {
        using var folder = new TemporaryFolder();
        string rules =
            folder.Write("rules.ottl", $"""set(log.body, ExtractGrokPatterns(log.body, "{expression}", true))""");

        Assert.That(CommandLine.Rulec("explain", rules, "--il").Output, Does.Contain("Pattern.MatchLinearly"));
    }
}
