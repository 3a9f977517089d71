using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

internal sealed class AllocationTests
{
    private const string Event = """{"status": 503, "method": "POST", "user": {"name": "ann"}, "xs": [1, 5, 9]}""";

    [TestCase("""where status >= 500 and method == "POST" """, 1)]
    [TestCase("""where status < 500 or not (method in ["POST", "PUT"])""", 0)]
    [TestCase("""env = "prod" """, 1)]
    [TestCase("user.age = status * 2 + 0.5 if absent? == null else 0", 1)]
    [TestCase("where xs.count_if(x => x > status / 100) == 1", 1)]
    [TestCase("""match status { 499..600 if user.name != "bob" => { class = "server" } _ => { discard } }""", 1)]
    [TestCase("method = move method | select status, user, method | head 1M", 1)]
    public void OneEventInAndAtMostOneOutAllocatesNothing(string source, int outputs)
    {
        Action<Context> run = RuleCompiler.Compile(source, Dialect.Tql).Mutator;
        var context = Context.FromJson(Event);

        long allocated = Allocation.Of(() =>
        {
            run(context);
            _ = context.Outputs;
        });

        Assert.That((allocated, context.Outputs.Length, context.ErrorCount), Is.EqualTo((0, outputs, 0)));
    }
}
