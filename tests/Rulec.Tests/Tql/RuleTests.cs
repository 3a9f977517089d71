using System.Net;
using Microsoft.Extensions.Time.Testing;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

internal sealed class RuleTests(Backend backend) : BackendFixture(backend)
{
    private CompileOptions Options => OptionsFor(Dialect.Tql);

    [Test]
    public void ExpressionGivesPredicateAndValue()
    {
        CompiledRule rule = Compile("n > 1 and ok", Dialect.Tql);
        var context = Context.FromJson("""{"n": 2, "ok": null}""");

        Assert.That(
            (rule.IsExpression, rule.Predicate(context), rule.Evaluator(context)),
            Is.EqualTo((true, false, Value.Null)));
    }

    [Test]
    public void OutputIsTheEventItselfOrNothing()
    {
        Action<Context> run = Compile("where keep | this = {n: 1, ...this}", Dialect.Tql).Mutator;
        var context = Context.FromJson("""{"keep": false}""");
        ValueMap original = context.Event;

        run(context);
        Assert.That((context.IsDropped, context.Outputs.Length), Is.EqualTo((true, 0)));

        context.Event["keep"] = true;
        run(context);
        Assert.That((context.IsDropped, context.Outputs.Length), Is.EqualTo((false, 1)));
        Assert.That(context.Outputs[0], Is.SameAs(original));
        Assert.That(original.ToString(), Is.EqualTo("""{"n":1,"keep":true}"""));
    }

    [Test]
    public void UnrolledEventsShareNothingAndOutliveTheRun()
    {
        Action<Context> run = Compile("unroll xs", Dialect.Tql).Mutator;
        var context = Context.FromJson("""{"r": {"k": 0}, "xs": [1, 2]}""");
        run(context);
        ValueMap[] outputs = [.. context.Outputs];

        outputs[0]["r"].AsMap()["k"] = 9;
        context.LoadJson("""{"xs": [3]}""");
        run(context);

        Assert.That(string.Concat(outputs.AsEnumerable()), Is.EqualTo("""{"r":{"k":9},"xs":1}{"r":{"k":0},"xs":2}"""));
    }

    [TestCase("xs = [[1]]")]
    [TestCase("from {xs: [[1]]}")]
    [TestCase("let $xs = [[1]]\nxs = n? else $xs")]
    [TestCase("xs = [0].map(x => [1])")]
    public void ChangingAnOutputChangesNoConstant(string source)
    {
        Action<Context> run = Compile(source, Dialect.Tql).Mutator;
        var (first, second) = (new Context(), new Context());

        run(first);
        first.Outputs[0]["xs"].AsList()[0].AsList().Clear();
        run(second);

        Assert.That(second.Outputs[0].ToString(), Is.EqualTo("""{"xs":[[1]]}"""));
    }

    [Test]
    public void EachCompilationCountsForItself()
    {
        var context = new Context();
        Action<Context> first = Compile("enumerate n", Dialect.Tql).Mutator;
        first(context);
        first(context);
        Assert.That(context.Event["n"].AsInt(), Is.EqualTo(1));

        Compile("enumerate n", Dialect.Tql).Mutator(context);
        Assert.That(context.Event["n"].AsInt(), Is.Zero);
    }

    [Test]
    public void HeadIsExactAcrossThreads()
    {
        Action<Context> run = Compile("head 500", Dialect.Tql).Mutator;
        Context[] contexts = [.. Enumerable.Range(0, 2000).Select(_ => new Context())];

        Parallel.ForEach(contexts, run);

        Assert.That(contexts.Count(context => !context.IsDropped), Is.EqualTo(500));
    }

    [Test]
    public void LetReadsTheClockOnceWhenTheRuleIsMade()
    {
        var clock = new FakeTimeProvider();
        CompiledRule rule =
            RuleCompiler.Compile("let $start = now() - 1s\nnow() - $start", Options with { TimeProvider = clock });

        clock.Advance(TimeSpan.FromSeconds(2));

        Assert.That(rule.Evaluator(new Context()).AsDuration(), Is.EqualTo(3_000_000_000));
    }

    [TestCase("create_timeout=15s", "10101")]
    [TestCase("read_timeout=15s", "10000")]
    [TestCase("limit=2, write_timeout=15s", "11011")]
    public void DuplicatesTimeOut(string arguments, string passed)
    {
        var clock = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(10) };
        Action<Context> run =
            RuleCompiler.Compile($"deduplicate {arguments}", Options with { TimeProvider = clock }).Mutator;
        var context = new Context();

        IEnumerable<int> counts = passed.Select(_ =>
        {
            run(context);
            return context.Outputs.Length;
        });

        Assert.That(string.Concat(counts), Is.EqualTo(passed));
    }

    [Test]
    public void SecretResolvesOnlyWhenTheHostAsks()
    {
        const string Source = """f"{user}:{secret("password")}" + "!" """;
        List<string> asked = [];
        CompiledRule rule = RuleCompiler.Compile(Source, Options with { SecretResolver = Resolve });

        Value secret = rule.Evaluator(Context.FromJson("""{"user": "ann"}"""));

        Assert.That((secret.Kind, secret.ToString(), asked.Count), Is.EqualTo((ValueKind.Secret, "\"***\"", 0)));
        Assert.That((rule.TryRevealSecret(secret, out string? text), text), Is.EqualTo((true, "ann:sesame!")));
        Assert.That(asked, Is.EqualTo(["password"]));
        Assert.That(rule.TryRevealSecret("plain", out _), Is.False);
        Assert.That(Compile(Source, Dialect.Tql).TryRevealSecret(secret, out _), Is.False);

        string Resolve(string name)
        {
            asked.Add(name);
            return "sesame";
        }
    }

    [Test]
    public void AddressesCrossTheApi()
    {
        var context = new Context();
        context.Event["ip"] = Value.FromIP(IPAddress.Parse("::ffff:192.0.2.9"));
        context.Event["net"] = Value.FromSubnet(IPNetwork.Parse("192.0.2.0/28"));

        Compile("where ip in net | other = 2001:db8::/32", Dialect.Tql).Mutator(context);

        Assert.That(context.IsDropped, Is.False);
        Assert.That(context.Event["ip"].AsIP(), Is.EqualTo(IPAddress.Parse("192.0.2.9")));
        Assert.That(context.Event["other"].AsSubnet(), Is.EqualTo(IPNetwork.Parse("2001:db8::/32")));
    }

    [Test]
    public void ReadsAndWritesAreKnown()
    {
        CompiledRule rule =
            Compile("where a.b > xs.map(x => x.y)[i]\nc.d[k] = move e\n@name = f\ndrop g.h", Dialect.Tql);

        Assert.That(
            rule.Reads.Select(Describe),
            Is.EquivalentTo(["event.a.b", "event.xs", "event.i", "event.k", "event.e", "event.f"]));
        Assert.That(
            rule.Writes.Select(Describe), Is.EquivalentTo(["event.c.d", "event.e", "metadata.name", "event.g.h"]));

        static string Describe(FieldPath path) => string.Join('.', [path.Root, .. path.Keys]);
    }

    [TestCase("a = absent", "absent: field 'absent' not found")]
    [TestCase("a = n.k", "n.k: expected a record, but found int64")]
    [TestCase("a = 1 + n / 0", "n / 0: division by zero")]
    [TestCase("a = s + n", "s + n: '+' is not defined for string and int64")]
    [TestCase("where n", "n: expected bool, but found int64")]
    [TestCase("a = [n][1]", "[n][1]: the index is out of bounds")]
    [TestCase("a = twice(n)", "n: expected a string, but found an integer")]
    [TestCase("a = s.twice(times=-1)", "s.twice(times=-1): negative")]
    [TestCase("assert n > 5, message=secret(\"k\")", "assert n > 5, message=secret(\"k\"): assertion failure: ***")]
    [TestCase("a = absent?.k else [n][1]? else none + 1 else twice(none) else none < 1", "")]
    public void TroubleIsNullWithAWarning(string source, string warning)
    {
        var context = Context.FromJson("""{"n": 1, "s": "x", "none": null}""");

        RuleCompiler.Compile(source, Options with { Functions = FunctionSet.Of(typeof(TqlUserFunctions)) }).Mutator(
            context);

        Assert.That(context.Event["a"].IsNull);
        Assert.That(
            string.Concat(context.Errors.Select(error => $"{error.RuleText}: {error.Message}")), Is.EqualTo(warning));
        Assert.That(context.Errors.Select(error => error.Severity), Is.All.EqualTo(Severity.Warning));
    }

    [Test]
    public void DialectIsRecognised() => Assert.That(
        RuleCompiler.Compile("where status >= 500 | select path", new CompileOptions { Backend = Backend }).Dialect,
        Is.EqualTo(Dialect.Tql));
}

public static class TqlUserFunctions
{
    [RuleFunction("twice")]
    public static string Twice(string text, ErrorSink errors, long times = 2)
    {
        if (times < 0)
        {
            errors.Fail("negative");
        }

        return text + text;
    }
}
