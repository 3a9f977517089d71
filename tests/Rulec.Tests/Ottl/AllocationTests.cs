using Rulec.Tests.Support;

namespace Rulec.Tests.Ottl;

internal sealed class AllocationTests
{
    [TestCase("""attributes["status"] >= 500 and resource.attributes["service.name"] != "checkout" """)]
    [TestCase("""set(attributes["env"], "prod") where attributes["method"] == "POST" """)]
    [TestCase("""IsMatch(attributes["route"], "^/api/v[0-9]+/admin/.*")""")]
    [TestCase("""attributes["http"]["size"] * 2.5 > 1 and observed_time - time < Duration("1s")""")]
    [TestCase("""set(attributes["status"], Coalesce([attributes["none"], attributes["status"]]))""")]
    [TestCase("""keep_keys(attributes, ["status", "method"])""")]
    [TestCase("""replace_pattern(attributes["route"], "(secret)", "$1")""")]
    public void CommonRulesAllocateNothingAsIL(string source)
    {
        var options = new CompileOptions { Dialect = Dialect.Ottl, OttlContext = ItemLevel.Log };
        CompiledRule rule = RuleCompiler.Compile(source, options);
        Context context =
            OttlFixture.LogWith("""{"status":503,"method":"POST","route":"/api/v1/admin/x","http":{"size":7}}""");
        Action run = rule.IsExpression ? () => rule.Predicate(context) : () => rule.Mutator(context);

        Assert.That(Allocation.Of(run), Is.Zero);
        Assert.That(context.Errors, Is.Empty);
    }
}
