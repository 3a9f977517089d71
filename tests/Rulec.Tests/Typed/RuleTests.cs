using System.Net;
using CsCheck;
using Rulec.Tests.Sets;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

internal sealed class RuleTests(Engine engine) : TypedFixture(engine)
{
    private static readonly Visit Visit = new()
    {
        At = new DateTime(2026, 3, 4, 5, 6, 7, 120, DateTimeKind.Utc),
        Until = new DateTimeOffset(2026, 3, 4, 8, 0, 0, TimeSpan.FromHours(2)),
        Took = TimeSpan.FromSeconds(90),
        Client = IPAddress.Parse("10.1.2.3"),
        Day = new DateOnly(2026, 3, 4),
        Opens = new TimeOnly(9, 30, 0, 500),
        Page = new Uri("/cart?x=1", UriKind.Relative),
        Grade = 'A',
        Score = 2,
    };

    [TestCase("total > 100 and buyer.tier == \"gold\"", Dialect.Tql)]
    [TestCase("/total > 100 and /buyer/tier == \"gold\"", Dialect.DataPrepper)]
    public void FieldsAreProperties(string source, Dialect dialect)
    {
        Func<Order, bool> isLarge = Compile<Order>(source, dialect).Predicate;

        Assert.That(isLarge(new Order { Total = 100.01m, Buyer = new Buyer { Tier = "gold" } }), Is.True);
        Assert.That(isLarge(new Order { Total = 100, Buyer = new Buyer { Tier = "gold" } }), Is.False);
        Assert.That(isLarge(new Order { Total = 101 }), Is.False);
        Assert.That(isLarge(null!), Is.False);
    }

    [TestCase("type_of(score) == type_of(0.5)")]
    [TestCase("at == 2026-03-04T05:06:07.12 and until - at < 1h")]
    [TestCase("took == 90s and took > 1min")]
    [TestCase("client in 10.0.0.0/8")]
    [TestCase("day == \"2026-03-04\" and page == \"/cart?x=1\" and grade == \"A\"")]
    [TestCase("type_of({...this}.took) == type_of(1s)")]
    public void TqlHasItsOwnTimesAndAddresses(string source) => Assert.That(Compile<Visit>(source).Predicate(Visit));

    [Test]
    public void DataPrepperSeesTimesAsTheirJson()
    {
        string[] fields = ["at", "until", "took", "day", "opens", "page", "grade"];
        Visit[] visits =
            [new Visit(), new Visit { At = Visit.At, Until = Visit.Until, Took = -Visit.Took, Opens = Visit.Opens }];

        foreach (string field in fields)
        {
            Func<Visit, Value> read = Compile<Visit>($"/{field}", Dialect.DataPrepper).Evaluator;
            Assert.That(visits.Select(read), Is.EqualTo(visits.Select(visit => AsJson(visit).Event[field])));
        }

        Assert.That(Compile<Visit>("cidrContains(/client, \"10.0.0.0/8\")", Dialect.DataPrepper).Predicate(Visit));
    }

    [Test]
    public void ATimeThatTqlCannotHoldStaysText() =>
        Assert.That(Compile<Visit>("at").Evaluator(new Visit()), Is.EqualTo((Value)"0001-01-01T00:00:00"));

    [Test]
    public void AStructIsAnItem()
    {
        CompiledRule<Money> rule = Compile<Money>("amount * 2 > 3 and currency == \"EUR\"");

        Assert.That((rule.Predicate(new Money(1.6m, "EUR")), rule.Predicate(default)), Is.EqualTo((true, false)));
        Assert.That(Compile<Money>("amount == 2").Predicate(new Money(2, null)));
    }

    [Test]
    public void AContextGetsTheErrors()
    {
        var context = new Context();

        Assert.That(Compile<Order>("/count % /retries == 0", Dialect.DataPrepper).Test(new Order(), context), Is.False);
        Assert.That(Compile<Order>("coupon == \"x\"").Test(new Order(), context), Is.False);
        Assert.That(Compile<Order>("count == 0").Test(null!, context), Is.False);
        Assert.That(
            context.Errors.Select(error => $"{error.RuleText}: {error.Message}"),
            Is.EqualTo(new[]
            {
                "/count % /retries: '%' needs two 32-bit integers",
                "coupon: field 'coupon' not found",
                ": the item is null",
            }));
    }

    [Test]
    public void ACycleIsFollowedOnlyAsFarAsTheRuleSays()
    {
        var buyer = new Buyer { Tier = "gold" };
        buyer.Referrer = buyer;
        var order = new Order { Buyer = buyer };
        var context = new Context();

        Assert.That(Compile<Order>("buyer.referrer.referrer.tier == \"gold\"").Predicate(order));
        Assert.That(Compile<Order>("buyer").Evaluate(order, context).IsNull);
        Assert.That(context.Errors.Single().Message, Is.EqualTo("the object is nested too deeply, or holds itself"));
    }

    [Test]
    public void ACycleThatBranchesEnds()
    {
        List<object> twice = [];
        twice.AddRange(twice, twice);
        var context = new Context();

        Assert.That(Compile<Order>("extra").Evaluate(new Order { Extra = twice }, context).IsNull);
        Assert.That(context.HasFailed);
    }

    [Test]
    public void AssignmentsSetProperties()
    {
        const string Source = """
            total = total * 1.1
            count = 3
            stage = "on-hold"
            priority = 1
            buyer.referrer.tier = note.to_upper()
            fee.amount = 0.1
            discount.currency = "EUR"
            stock.gold = count + 1
            extra = {a: [1]}
            ship_to = null
            id = "0b0a7c1e-0000-4000-8000-000000000001"
            """;
        var order = new Order { Total = 2, Note = "gold", Destination = "x", Stock = new Dictionary<string, int>() };
        var context = new Context();

        Assert.That(Compile<Order>(Source).Run(order, context));
        Assert.That(context.Errors, Is.Empty);
        Assert.That(
            (order.Total, order.Count, order.Stage, order.Priority),
            Is.EqualTo((2.2m, 3, Stage.OnHold, Priority.High)));
        Assert.That((order.Buyer?.Referrer?.Tier, order.Destination), Is.EqualTo(("GOLD", (string?)null)));
        Assert.That((order.Fee, order.Discount), Is.EqualTo((new Money(0.1m, null), new Money(0, "EUR"))));
        Assert.That((order.Stock["gold"], $"{Value.From(order.Extra)}"), Is.EqualTo((4, """{"a":[1]}""")));
        Assert.That(order.Id.ToString(), Does.EndWith("0001"));
    }

    [Test]
    public void TimesAreAssigned()
    {
        var visit = new Visit { At = Visit.At };

        Compile<Visit>("until = at + 1h | took = until - at | client = ::1 | score = 1").Mutator(visit);

        Assert.That((visit.Until.UtcDateTime, visit.Took), Is.EqualTo((Visit.At.AddHours(1), TimeSpan.FromHours(1))));
        Assert.That((visit.Client, visit.Score), Is.EqualTo((IPAddress.IPv6Loopback, 1.0)));
    }

    [TestCase("shelf = 40000", "the number is out of range")]
    [TestCase("count = weight", "expected an integer, but found a floating-point number")]
    [TestCase("count = buyer.age", "expected an integer, but found null")]
    [TestCase("buyer.age = extra", "expected an integer, but found a string")]
    [TestCase("stage = \"lost\"", "the enum has no such member")]
    [TestCase("stock.gold = 1", "'stock' is null, and cannot be created")]
    public void AValueThatDoesNotFitSetsNothing(string source, string warning)
    {
        var order = new Order { Count = 1, Shelf = 1, Weight = 0.5, Extra = "x" };
        string before = AsJson(order).Event.ToString();
        var context = new Context();

        Compile<Order>(source).Run(order, context);

        Assert.That(
            context.Errors.Select(error => (error.Severity, error.Message)),
            Is.EqualTo(new[] { (Severity.Warning, warning) }));
        Assert.That(AsJson(order).Event.ToString(), Is.EqualTo(before));
    }

    [Test]
    public void WhereEndsTheRunAndSaysSo()
    {
        CompiledRule<Order> rule = Compile<Order>("where isPaid | count = 9");
        Order[] orders = [new Order(), new Order { IsPaid = true }];

        Assert.That(
            orders.Select(order => (rule.Run(order, new Context()), order.Count)),
            Is.EqualTo(new[] { (false, 0), (true, 9) }));
    }

    [Test]
    public void ASetMatchesAsItsRulesDo() => Gen.Select(
        RandomOrders.Tql.Array[12], RandomOrders.DataPrepper.Array[12], RandomOrders.Order.Array[20]).Check(2, drawn =>
    {
        IEnumerable<(string Source, Dialect Dialect)> sources =
        [
            .. drawn.Item1.Append("buyer.tier == \"gold\" and count > 1").Select(source => (source, Dialect.Tql)),
            .. drawn.Item2.Append("/count == 100").Select(source => (source, Dialect.DataPrepper)),
        ];
        NamedRule[] rules =
        [
            .. sources.Where(rule => RuleCompiler.TryCompile(rule.Source, rule.Dialect, out _, out _))
                .Select((rule, index) => new NamedRule($"r{index}", rule.Source, rule.Dialect)),
        ];
        RuleSet<Order> set = CompileSet<Order>(rules);
        CompiledRule<Order>[] alone =
            [.. rules.Select(rule => Compile<Order>(rule.Source, rule.Dialect!.Value, Engine.Interpreter))];
        int[] matches = new int[rules.Length];
        foreach (Order order in drawn.Item3)
        {
            IEnumerable<int> expected = Enumerable.Range(0, rules.Length).Where(index => alone[index].Predicate(order));
            Assert.That(matches[..set.Match(order, matches)], Is.EqualTo(expected));
        }
    });
}
