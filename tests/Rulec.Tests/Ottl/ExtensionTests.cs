namespace Rulec.Tests.Ottl;

internal sealed class ExtensionTests(Backend backend) : OttlFixture(backend)
{
    private static readonly FunctionSet Own = FunctionSet.Of(typeof(Shop));

    private CompileOptions Options => ForLogs with { Functions = Own };

    [TestCase("""mask(attributes["s"], visible_length = 1)""", """{"s":"**c"}""")]
    [TestCase("""mask(attributes["none"])""", "expected a string, but found null")]
    [TestCase("count_keys(attributes)", """{"s":"abc","keys":1}""")]
    [TestCase("""set(attributes["s"], sum([1, 2, 3, 4]) + (10 / 1) - TIER_GOLD)""", """{"s":17}""")]
    [TestCase("""replace_pattern(attributes["s"], "ab", "$0", Reverse)""", """{"s":"bac"}""")]
    [TestCase("""set(attributes["s"], Nothing())""", """{"s":"abc"}""")]
    [TestCase("""set(attributes["s"], shop.tenant)""", """{"s":"abc"}""")]
    [TestCase("set(shop.tenant, 1)", "expected a string, but found an integer")]
    public void AUsersFunctionsRun(string statement, string outcome) =>
        Assert.That(Outcome(statement, Options, """{"s":"abc"}"""), Is.EqualTo(outcome));

    [Test]
    public void AUsersPathsAreReadAndWritten()
    {
        const string Statements = """
            set(shop.tenant, resource.name) where shop.order["total"] > 10
            set(shop.order["seen"]["by"], shop.tenant)
            """;
        var context = Context.FromJson("""{"total":11}""");
        context.Resource.Attributes["service.name"] = "cart";

        RuleCompiler.Compile(Statements, Inferring with { Functions = Own }).Mutator(context);

        Assert.That(context.Event.ToString(), Is.EqualTo("""{"total":11,"seen":{"by":"cart"}}"""));
    }

    [TestCase("""set(resource.name, "x")""", "'resource.name' cannot be written")]
    [TestCase("""mask("x")""", "'target' must be a path")]
    [TestCase("mask(body, -1)", "'visible_length' must be at least 0")]
    [TestCase("""set(body, sum([1, "2"]))""", "'numbers' must be of type int, not string")]
    [TestCase("set(body, mask(body))", "'mask' is an editor, which gives no value")]
    public void MisuseIsRefused(string statement, string message) =>
        Assert.That(DiagnosticsOf(statement, Options).Single().Message, Is.EqualTo(message));

    [TestCase(typeof(PathWithOnlyASetter), "needs one method that returns its value")]
    [TestCase(typeof(EnumThatIsNotALong), "must be a const long")]
    public void ABadDeclarationIsRefused(Type type, string message) =>
        Assert.That(() => FunctionSet.Of(type), Throws.ArgumentException.With.Message.Contains(message));
}
