using System.Text.Json;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

internal sealed class DiagnosticTests
{
    [TestCase("buyer.teir == \"gold\"", "Buyer has no field 'teir'", "did you mean 'tier'?")]
    [TestCase("/buyer/teir == \"gold\"", "Buyer has no field 'teir'", "did you mean 'tier'?")]
    [TestCase("Total > 1", "Order has no field 'Total'", "did you mean 'total'?")]
    [TestCase("lines[0].prize > 1", "Line has no field 'prize'", "did you mean 'price'?")]
    [TestCase("lines.count_if(line => line.prize > 1)", "Line has no field 'prize'", "did you mean 'price'?")]
    [TestCase("buyer.name? == 1", "Buyer has no field 'name'", "its fields are tier, age and referrer")]
    [TestCase("password == \"x\"", "Order has no field 'password'", null)]
    [TestCase("note.length > 1", "a string has no field 'length'", null)]
    [TestCase("tags.count > 1", "a list has no field 'count'", null)]
    [TestCase("cuont = 1", "Order has no field 'cuont'", "did you mean 'count'?")]
    [TestCase("label = \"x\"", "'label' of Order cannot be set", null)]
    [TestCase("stock = {}", "'stock' of Order cannot be set", null)]
    [TestCase("count = \"x\"", "'count' holds an integer, not a string", null)]
    public void AFieldMustFitTheType(string source, string message, string? help)
    {
        Diagnostic error = Assert.Throws<RuleCompilationException>(
            () => RuleCompiler.Compile<Order>(
                source, source[0] == '/' ? Dialect.DataPrepper : Dialect.Tql))!.Diagnostics.Single();

        Assert.That((error.Message, error.Help), Is.EqualTo((message, help)));
    }

    [TestCase("drop note")]
    [TestCase("select note")]
    [TestCase("note = move coupon")]
    [TestCase("unroll tags")]
    [TestCase("this[note] = 1")]
    [TestCase("this = {}")]
    [TestCase("drop_null_fields")]
    public void AnObjectKeepsItsFields(string source)
    {
        RuleCompiler.TryCompile<Order>(source, Dialect.Tql, out _, out IReadOnlyList<Diagnostic> diagnostics);

        Assert.That(diagnostics.Single().Message, Is.EqualTo("a typed rule cannot add, remove or replace fields"));
    }

    [Test]
    public void OnlySomeThingsCanBeTyped()
    {
        Assert.That(
            ErrorOf<Money>("amount = 1", Dialect.Tql),
            Is.EqualTo("Money is a struct, so the rule would change only a copy"));
        Assert.That(ErrorOf<Line>("count = 1", Dialect.Tql), Is.EqualTo("'count' of Line cannot be set"));
        Assert.That(
            ErrorOf<Order>("true", Dialect.Ottl), Is.EqualTo("a typed rule is in tql or dataprepper, not ottl"));
        Assert.That(RuleCompiler.Compile<Order>("total > 1").Dialect, Is.EqualTo(Dialect.Tql));

        static string ErrorOf<T>(string source, Dialect dialect) =>
            Assert.Throws<RuleCompilationException>(
                () => RuleCompiler.Compile<T>(source, dialect))!.Diagnostics[0].Message;
    }

    [TestCase("total == \"100\"", "'total' is a number and never a string")]
    [TestCase("5 < note", "'note' is a string and never a number")]
    [TestCase("isPaid != 1", "'isPaid' is a boolean and never a number")]
    [TestCase("count == note", "'count' is a number and never a string")]
    [TestCase("tags == \"a\"", "'tags' is a list and never a string")]
    [TestCase("count == null", "'count' is never null")]
    [TestCase("count in [\"a\", \"b\"]", "'count' is a number and never a string")]
    [TestCase("priority == \"High\"", "'priority' is a number in JSON and never a string")]
    [TestCase("stage == \"shipped\"", "'stage' is never \"shipped\"")]
    [TestCase("/note > 1", "'/note' is a string and never a number")]
    [TestCase("/count in {\"a\"}", "'/count' is a number and never a string")]
    [TestCase("total == 1.5 and note == 10.0.0.1 and buyer.age == null and extra == 1 and stage == \"Open\"", null)]
    public void AComparisonThatCannotHoldIsAWarning(string source, string? warning)
    {
        CompiledRule<Order> rule =
            RuleCompiler.Compile<Order>(source, source[0] == '/' ? Dialect.DataPrepper : Dialect.Tql);

        Assert.That(rule.Warnings.SingleOrDefault()?.Message.Split(", so")[0], Is.EqualTo(warning));
    }

    [TestCase("/total > 1000000.00", true)]
    [TestCase("/total > 1000000.03", true)]
    [TestCase("/total > 16777217.0", true)]
    [TestCase("/total > 3.14159265", true)]
    [TestCase("/total > 1.0e39", true)]
    [TestCase("/total > 100.00 or /total < 0.001 or /total == 1.0e10 or /total == 2000000.0", false)]
    public void DataPrepperWarnsOfALiteralThatLosesDigits(string source, bool warns) =>
        Assert.That(RuleCompiler.Compile(source, Dialect.DataPrepper).Warnings, Has.Count.EqualTo(warns ? 1 : 0));

    [TestCase("total > 100 and buyer.tier == \"gold\" and not (weight >= 1.5)", true)]
    [TestCase("note.starts_with(\"g\") or isGift or tags[0] == \"a\"", true)]
    [TestCase("/bytes * 8 > /count * 200 and /note in {\"a\"} and /priority == 1", true)]
    [TestCase("count * bytes > 3 or stage == \"Open\"", false)]
    public void APredicateAllocatesNothing(string source, bool isDirect)
    {
        var options = new CompileOptions { Dialect = source[0] == '/' ? Dialect.DataPrepper : Dialect.Tql };
        Func<Order, bool> predicate = RuleCompiler.Compile<Order>(source, options).Predicate;
        Order[] orders =
            [new(), new() { Total = 100.5m, Note = "a", Buyer = new(), Tags = ["b"], Stage = Stage.Shipped }];

        Assert.That(Allocation.Of(() => _ = predicate(orders[0]) | predicate(orders[1])), Is.Zero);
        Assert.That(
            predicate.Target is object[], Is.EqualTo(isDirect), "A direct predicate is closed over its constants.");
    }

    [Test]
    public void BytesThatAreNoObjectThrow()
    {
        Func<ReadOnlySpan<byte>, bool> predicate = RuleCompiler.Compile("a == 1", Dialect.Tql).JsonPredicate;

        Assert.Catch<JsonException>(() => predicate("""{"a": 1, "b": """u8));
        Assert.That((predicate("""{"a": 1}"""u8), predicate("{}"u8)), Is.EqualTo((true, false)));
    }
}
