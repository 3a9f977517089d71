using Rulec.Tests.Packs;
using Rulec.Tests.Sets;

namespace Rulec.Tests.Ottl;

/// <summary>The checks on the arguments and results of functions whose types are known only when a rule runs.</summary>
[TestFixture(Engine.IL)]
[TestFixture(Engine.Interpreter)]
[TestFixture(Engine.Pack)]
internal sealed class RunTimeCheckTests(Engine engine)
{
    private const string Nested = "Same(Same(Same(Same(log.body)))) != nil";

    [Test]
    public void AParameterOfBytesTakesBytes() =>
        Assert.That(Evaluate("CountBytes(log.body) == 2", new byte[] { 1, 2 }), Is.EqualTo((true, "")));

    [Test]
    public void AParameterOfBytesRefusesText() => Assert.That(
        Evaluate("CountBytes(log.body) == 2", "ab").Errors, Is.EqualTo("expected bytes, but found a string"));

    [Test]
    public void ANestedConverterMayGiveAnyOrdinaryValue()
    {
        Assert.That(Evaluate(Nested, "ab"), Is.EqualTo((true, "")));
        Assert.That(Evaluate(Nested, 1L), Is.EqualTo((true, "")));
    }

    // A pack always has the default limits.
    [Test]
    public void ANestedConverterMayNotGiveTooLongAText() => Assert.That(
        Evaluate(Nested, new string('a', RuleLimits.Default.TextLength + 1)).Errors,
        Does.StartWith("the result would be longer than"));

    private (bool IsMatch, string Errors) Evaluate(string condition, Value body)
    {
        var options = new CompileOptions
        {
            Dialect = Dialect.Ottl,
            Backend = engine == Engine.Interpreter ? Backend.Interpreter : Backend.IL,
            Functions = FunctionSet.Of(typeof(CheckedFunctions)),
        };
        CompiledRule rule = engine == Engine.Pack
            ? SavedPack.Compile(condition, options, out _)!
            : RuleCompiler.Compile(condition, options);
        var context = new Context();
        context.Log.Body = body;
        bool isMatch = rule.Predicate(context);
        return (isMatch, string.Join('\n', context.Errors.Select(error => error.Message)));
    }
}
