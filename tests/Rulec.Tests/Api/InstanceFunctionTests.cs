using Rulec.Tests.Support;

namespace Rulec.Tests.Api;

/// <summary>Functions that are delegates or the methods of a service, and that take ints and decimals.</summary>
internal sealed class InstanceFunctionTests(Backend backend) : BackendFixture(backend)
{
    private static readonly FunctionSet Numbers = FunctionSet
        .Of("Twice", (int count) => count * 2)
        .And("Gross", (decimal net, decimal rate = 0.1m) => net * (1 + rate))
        .And("OrTen", (int? count = null) => count ?? 10);

    private interface IRates
    {
        long Calls { get; }
    }

    [TestCase(Dialect.Tql, "Twice(n)", "6")]
    [TestCase(Dialect.Tql, "Gross(price)", "0.33")]
    [TestCase(Dialect.Tql, "Gross(n, rate=1)", "6")]
    [TestCase(Dialect.Tql, "OrTen() + OrTen(n)", "13")]
    [TestCase(Dialect.DataPrepper, "Twice(/n) + Twice(2)", "10")]
    [TestCase(Dialect.DataPrepper, "Gross(/price, 1)", "0.6")]
    [TestCase(Dialect.Ottl, "Twice(log.attributes[\"n\"]) == Twice(3) and Gross(0.3) == 0.33", "true")]
    public void IntsAndDecimalsGoInAndOut(Dialect dialect, string source, string expected)
    {
        var context = Context.FromJson("""{"n": 3, "price": 0.3}""");
        context.Log.Attributes["n"] = 3;

        Assert.That($"{Compile(source, dialect, Numbers).Evaluator(context)}", Is.EqualTo(expected));
        Assert.That(context.Errors, Is.Empty);
    }

    [Test]
    public void MtailCallsADelegate()
    {
        CompiledRule rule = Compile("counter c\n/(\\d+)/ {\n  c += Twice($1)\n}\n", Dialect.Mtail, Numbers);

        rule.Mutator(Context.FromLine("21"));

        Assert.That(rule.Metrics.Snapshot().Single().Value, Is.EqualTo(42));
    }

    [TestCase(Dialect.Tql, "Twice(n)")]
    [TestCase(Dialect.Tql, "Twice(n.length_bytes() * 3000000000)")]
    [TestCase(Dialect.DataPrepper, "Twice(/big)")]
    public void ANumberThatDoesNotFitFails(Dialect dialect, string source)
    {
        var context = Context.FromJson("""{"n": "x", "big": 3000000000}""");

        Assert.That(Compile(source, dialect, Numbers).Evaluator(context).IsNull);
        Assert.That(context.Errors, Has.Count.EqualTo(1));
    }

    [Test]
    public void AServiceIsCalledOnEachItemAndNeverWhileCompiling()
    {
        IRates rates = new Rates(3);
        CompiledRule rule = Compile("rate(\"EUR\") == 3", Dialect.Tql, FunctionSet.Of(rates));
        CompiledRule other = Compile("rate(\"EUR\") == 3", Dialect.Tql, FunctionSet.Of(new Rates(4)));

        Assert.That(rates.Calls, Is.Zero);
        Assert.That((rule.Predicate(new Context()), other.Predicate(new Context())), Is.EqualTo((true, false)));
        Assert.That(rates.Calls, Is.EqualTo(1));
    }

    [Test]
    public void TheRulesOfASetKeepTheirOwnFunctions()
    {
        FunctionSet functions = FunctionSet.Of("one", () => 1L).And("two", () => 2L);
        NamedRule[] rules = [new("a", "one() == 2"), new("b", "two() == 2")];
        int[] matches = new int[2];

        RuleSet set = RuleCompiler.CompileSet(rules, OptionsFor(Dialect.Tql) with { Functions = functions });

        Assert.That(matches[..set.Match(new Context(), matches)], Is.EqualTo(new[] { 1 }));
    }

    [Test]
    public void WhatRulesCouldNotCallIsRefused()
    {
        Assert.Throws<ArgumentException>(() => FunctionSet.Of("f", (Uri page) => page.Port));
        Assert.Throws<ArgumentException>(() => FunctionSet.Of(new object()));
    }

    private CompiledRule Compile(string source, Dialect dialect, FunctionSet functions) =>
        RuleCompiler.Compile(source, OptionsFor(dialect) with { Functions = functions });

    private sealed class Rates(long rate) : IRates
    {
        public long Calls { get; private set; }

        [RuleFunction("rate", IsPure = true)]
        public long RateOf(string currency)
        {
            Calls++;
            return currency == "EUR" ? rate : 1;
        }
    }
}
