using Rulec.Tests.Support;

namespace Rulec.Tests.DataPrepper;

internal sealed class AllocationTests
{
    private const string Event = """
        {"status": 204, "ratio": 0.25, "level": "WARN", "ok": true, "ip": "2001:db8::1", "spans": [{"name": "root"}]}
        """;

    [TestCase("/status >= 200 and /status < 300")]
    [TestCase("/ratio < 0.5 and /ratio < /status and /ratio != 1")]
    [TestCase("""/level == "WARN" and /level != /ip""")]
    [TestCase("""/level in {"WARN", "ERROR"} and /status in {1, 2, 3, 4, 5, 6, 7, 8, 204}""")]
    [TestCase("""/spans/0/name == "root" and /spans/1 == null and /absent/key == null""")]
    [TestCase("/ok or /ok and not /level typeof map")]
    [TestCase("(/status + 1) * /ratio / 2 > /status % 10")]
    [TestCase("""length(/level) > 3 and contains(/level, "AR") and startsWith(/level, "W")""")]
    [TestCase("""/level =~ "W[A-Z]+" and /level !~ "E.*" """)]
    [TestCase("""cidrContains(/ip, "10.0.0.0/8", "2001:db8::/32")""")]
    [TestCase("""not hasTags("a", "b") and getMetadata("a/b") == getEventType()""")]
    public void PredicateAllocatesNothing(string source)
    {
        Func<Context, bool> predicate = RuleCompiler.Compile(source, Dialect.DataPrepper).Predicate;
        var context = Context.FromJson(Event);

        Assert.That(predicate(context));
        Assert.That(Allocation.Of(() => predicate(context)), Is.Zero);
    }
}
