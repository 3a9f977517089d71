using Rulec.Tests.Support;

namespace Rulec.Tests.Fuzzing;

/// <summary>Inputs that once made the compiler or a rule throw.</summary>
internal sealed class FindingTests(Backend backend) : BackendFixture(backend)
{
    [TestCase("xs.sort(cmp=1)", "expected a lambda")]
    [TestCase("sort(xs, desc=true, cmp=f)", "expected a lambda")]
    [TestCase("xs.sort(1, true)", "too many arguments")]
    public void AComparisonThatIsNoLambdaIsAnError(string source, string message) =>
        Assert.That(ErrorsOf(source, Dialect.Tql), Does.Contain(message));

    [Test]
    public void AFieldCanGiveTheDirectionOfASort()
    {
        var context = Context.FromJson("""{"xs": [1, 2], "down": true}""");

        Assert.That(Compile("xs.sort(down)", Dialect.Tql).Evaluator(context).ToString(), Is.EqualTo("[2,1]"));
    }

    [Test]
    public void HalfOfASurrogatePairIsAnErrorLikeAnyOtherCharacter([Values] Dialect dialect)
    {
        string[] sources = ["😀", "a == \"😀", "\uD83D", "\uDE00 a", "\"\uD83D"];

        Assert.That(sources.Select(source => ErrorsOf(source, dialect)), Has.All.Contain(": error RC"));
    }

    private string ErrorsOf(string source, Dialect dialect) =>
        RuleCompiler.TryCompile(source, OptionsFor(dialect), out _, out IReadOnlyList<Diagnostic> diagnostics)
            ? ""
            : string.Concat(diagnostics);
}
