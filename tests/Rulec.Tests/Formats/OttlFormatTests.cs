using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Formats;

internal sealed class OttlFormatTests(Backend backend) : BackendFixture(backend)
{
    private const int Samples = 300;
    private const string Xml = "<?xml version='1.0'?><a xmlns:n='u' n:k='&amp;'>x<b><![CDATA[y]]></b><!--c--></a>";

    [TestCase("URL(log.body)", "http://a%40:b@[::1%25e]:80/c%20d.e?f=g#h")]
    [TestCase("URL(log.body)", "?a=%20&b")]
    [TestCase("""ParseCSV(log.body, "a,b")""", "1\r\n2,\"x\"\"y\"")]
    [TestCase("""ParseCSV(log.body, "a,b", mode = "lazyQuotes")""", "1\",\"x\"y")]
    [TestCase("""ParseKeyValue(log.body, "=", "||")""", "a='1||\\''||b=\"2\"")]
    [TestCase("Base64Decode(log.body)", "aGVs\nbA==")]
    [TestCase("""Decode(log.body, "base64-raw-url")""", "YT8-fg")]
    [TestCase("""Decode("x", log.body)""", "windows-1252")]
    [TestCase("ParseXML(log.body)", Xml)]
    [TestCase("""RemoveXML(ConvertTextToElementsXML(log.body), "//@* | //b/preceding::node()")""", Xml)]
    [TestCase("""ExtractGrokPatterns("a 1", log.body)""", @"(?P<a>\w) %{INT:[b][c]:int}\(?")]
    public void DamagedTextNeverThrows(string converter, string valid)
    {
        CompiledRule rule = Compile($"""set(log.attributes["r"], {converter})""", Dialect.Ottl);

        Assert.That(Run(rule, valid).Errors, Is.Empty);
        Damage.Of(valid).Check(Samples, text => Assert.That(() => Run(rule, text), Throws.Nothing));
    }

    [Test]
    public void InsertingMuchIntoManyElementsFails()
    {
        CompiledRule rule = Compile("""set(log.body, InsertXML(log.body, "//b", log.body))""", Dialect.Ottl);

        Context context =
            Run(rule, $"<a>{new string('x', 100_000)}{string.Concat(Enumerable.Repeat("<b/>", 1000))}</a>");

        Assert.That(context.Errors.Single().Message, Does.Contain("the XML would be longer than"));
    }

    private static Context Run(CompiledRule rule, string body)
    {
        var context = new Context { Log = new LogData { Body = body } };
        rule.Mutator(context);
        return context;
    }
}
