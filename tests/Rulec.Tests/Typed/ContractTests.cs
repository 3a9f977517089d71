using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rulec.Compiling;
using Rulec.FieldBinding;
using Rulec.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Typed;

/// <summary>What only a rule compiled in the process can do: use converters, contracts and hidden types.</summary>
internal sealed class ContractTests(Backend backend) : BackendFixture(backend)
{
    private static readonly Invoice Invoice = new()
    {
        Payment = new Card { Cents = 5, Issuer = "bank" },
        Code = "abc",
        Urgency = Priority.High,
        Share = FileShare.Read | FileShare.Delete,
        Account = 12,
    };

    private CompileOptions Options => OptionsFor(Dialect.Tql);

    [TestCase("payment.issuer", "\"bank\"")]
    [TestCase("payment", """{"$type":"card","issuer":"bank","cents":5}""")]
    [TestCase("code", "\"cba\"")]
    [TestCase("urgency", "\"High\"")]
    [TestCase("share", "\"Read, Delete\"")]
    [TestCase("account", "\"12\"")]
    public void AConverterSaysWhatAFieldIs(string source, string expected) =>
        Assert.That($"{RuleCompiler.Compile<Invoice>(source, Options).Evaluator(Invoice)}", Is.EqualTo(expected));

    [Test]
    public void AConverterReadsWhatIsAssigned()
    {
        var invoice = new Invoice();
        var order = new Order();

        RuleCompiler.Compile<Invoice>("code = \"xy\" | urgency = \"high\"", Options).Mutator(invoice);
        RuleCompiler.Compile<Order>("tags = [\"a\"] | buyer = {age: 3}", Options).Mutator(order);

        Assert.That((invoice.Code, invoice.Urgency), Is.EqualTo(("yx", Priority.High)));
        Assert.That((order.Tags?.Single(), order.Buyer?.Age), Is.EqualTo(("a", 3)));
    }

    [Test]
    public void ARuleCannotReachThroughAType()
    {
        var context = new Context();
        CompiledRule<Invoice> rule = RuleCompiler.Compile<Invoice>("kind.assembly.location", Options);

        Assert.That(rule.Evaluate(new Invoice { Kind = typeof(string) }, context).IsNull);
        Assert.That(context.Errors.Single().Message, Does.Contain("has no JSON"));
    }

    [Test]
    public void ASourceGeneratedContractNamesTheFields()
    {
        const string Source = "is_paid and priority == \"High\" and buyer.age == 3 and ship_to == null";
        CompiledRule<Order> rule = RuleCompiler.Compile(Source, Options, SnakeCase.Default.Order);

        Assert.That(
            rule.Predicate(new Order { IsPaid = true, Priority = Priority.High, Buyer = new Buyer { Age = 3 } }));
        Assert.That(rule.Warnings, Is.Empty);
        Assert.Throws<RuleCompilationException>(() => RuleCompiler.Compile("isPaid", Options, SnakeCase.Default.Order));
    }

    [Test]
    public void AnyOptionsGiveTheFieldsOfTheirJson()
    {
        var order =
            new Order { Count = 2, Stock = new Dictionary<string, int> { ["Gold"] = 1 }, Extra = Priority.High };
        order.Buyer = new Buyer { Tier = "gold" };
        JsonSerializerOptions[] all =
        [
            new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault },
            new() { NumberHandling = JsonNumberHandling.WriteAsString },
            new() { DictionaryKeyPolicy = JsonNamingPolicy.KebabCaseUpper, IgnoreReadOnlyProperties = true },
            new() { ReferenceHandler = ReferenceHandler.Preserve },
            new() { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) } },
            new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { MaskText } } },
        ];
        (order.Weight, order.Ratio) = (0.5, 0.5f);

        foreach (JsonSerializerOptions options in all)
        {
            options.MakeReadOnly(populateMissingResolver: true);
            var contract = (JsonTypeInfo<Order>)options.GetTypeInfo(typeof(Order));
            Value seen = RuleCompiler.Compile("this", Options, contract).Evaluator(order);
            Assert.That($"{seen}", Is.EqualTo($"{Context.FromJson(JsonSerializer.Serialize(order, contract)).Event}"));
        }

        static void MaskText(JsonTypeInfo info)
        {
            foreach (JsonPropertyInfo text in info.Properties.Where(each => each.PropertyType == typeof(string)))
            {
                text.Get = _ => "***";
            }
        }
    }

    [Test]
    public void ATypeNeedNotBePublic()
    {
        var hidden = new Hidden();

        RuleCompiler.Compile<Hidden>("count = count + level", Options).Mutator(hidden);

        Assert.That(RuleCompiler.Compile<Hidden>("count == 7", Options).Predicate(hidden));
    }

    [Test]
    public void AnEndlessSequenceEnds()
    {
        CompileOptions small = Options with { Limits = new RuleLimits { ValueBytes = 10_000 } };
        var order = new Order { Lines = Enumerable.InfiniteSequence(0, 1).Select(_ => (Line?)null) };
        var context = new Context();

        Assert.That(RuleCompiler.Compile<Order>("lines.length() > 0", small).Test(order, context), Is.False);
        Assert.That(context.Errors[0].Message, Is.EqualTo("the object is too large"));
    }

    [Test]
    public void AFunctionThatTakesTheContextSeesTheWholeObject()
    {
        CompiledRule<Buyer> isOld = RuleCompiler.Compile<Buyer>("age + 0 > 60", Options);
        FunctionSet functions = FunctionSet
            .Of("tier", (Context context) => context.Event["tier"])
            .And(
                "nested",
                (Context context) =>
                    isOld.Test(new Buyer { Age = 70 }, context) && isOld.Predicate(new Buyer { Age = 70 }));
        CompiledRule<Buyer> rule =
            RuleCompiler.Compile<Buyer>(
                "tier() == \"gold\" and nested() and age == 3", Options with { Functions = functions });

        Assert.That(rule.Predicate(new Buyer { Tier = "gold", Age = 3 }));
    }

    [TestCase(
        typeof(Invoice),
        "code == \"x\"",
        "the rule needs System.Text.Json to convert a String, which a pack cannot do")]
    [TestCase(typeof(Invoice), "number == 1 and urgency == \"High\"", null)]
    [TestCase(typeof(Hidden), "count == 1", "the rule uses Hidden.Count, which is not public")]
    public void APackRefusesWhatItCannotHold(Type type, string source, string? obstacle)
    {
        AnalyzedRule rule = Pipeline.Analyze(source, Options with { Binding = ObjectBinding.For(type) }, out _)!;

        Assert.That(PackObstacles.Find(rule.Program), Is.EqualTo(obstacle));
    }

    private sealed class Hidden
    {
        [JsonInclude]
        internal int Count = 4;

        [JsonInclude]
        internal int Level { get; } = 3;
    }
}
