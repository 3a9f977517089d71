using Rulec.Compiling;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Tests.Support;

namespace Rulec.Tests.Backends;

/// <summary>Shapes of tree that are hard on a back end, whether or not a dialect makes them.</summary>
internal sealed class TreeTests(Backend backend) : BackendFixture(backend)
{
    private static readonly SourceText Source = new("first\nsecond", "tree");

    [TestCase("""{"n": 2}""", 112L, 0L)]
    [TestCase("""{"n": "x"}""", 99L, 1L)]
    public void RecoveryInsideAnExpressionKeepsTheOperandsAroundIt(string json, long expected, long errors)
    {
        Node inner = new Recover(Add(Number(10), IntField("n")), Number(-1));
        var context = Context.FromJson(json);

        Value result = Build(Add(Number(100), inner)).Evaluator(context);

        Assert.That((result.AsInt(), context.ErrorCount), Is.EqualTo((expected, errors)));
    }

    [Test]
    public void FailureAbandonsWaitingOperandsAndNamesItsText()
    {
        Node failing = IntField("n").At(new SourceSpan(Source, 6, 6));
        Node array = NewArray.Of<Value>([Number(1), Add(Number(2), failing)]);
        var context = Context.FromJson("{}");

        Value result = Build(new Block([array, Number(3)])).Evaluator(context);

        Assert.That(result, Is.EqualTo(Value.Null));
        Assert.That(
            context.Errors.Single().ToString(), Is.EqualTo("tree(2,1): error: expected an integer, but found null"));
    }

    [TestCase(FailureAction.Warn, 1)]
    [TestCase(FailureAction.Ignore, 0)]
    public void ARuleCanGoOnAfterAFailure(FailureAction action, int warnings)
    {
        var context = Context.FromJson("{}");

        Value result = Build(Add(Number(5), IntField("n") with { OnFailure = action })).Evaluator(context);

        Assert.That(result.AsInt(), Is.EqualTo(5));
        Assert.That(
            context.Errors.Select(error => error.Severity), Is.EqualTo(Enumerable.Repeat(Severity.Warning, warnings)));
    }

    [Test]
    public void ALoopCanRunAndBeLeftInsideAnExpression()
    {
        var index = new Variable("index", typeof(long));
        var found = new Exit("found");
        Node leaveAtFour =
            Conditional.If(new Compare(CompareOperator.Equal, index.Load(), Number(4)), new Leave(found));
        Node step = index.Store(Add(index.Load(), new Block([leaveAtFour, Number(1)])));
        Node loop =
            new Leavable(found, new While(new Compare(CompareOperator.Less, index.Load(), IntField("n")), step));
        Func<Context, Value> evaluate = Build(Add(Number(100), new Block([loop, index.Load()]))).Evaluator;

        Assert.That(evaluate(Context.FromJson("""{"n": 9}""")).AsInt(), Is.EqualTo(104));
        Assert.That(evaluate(Context.FromJson("""{"n": 2}""")).AsInt(), Is.EqualTo(102));
    }

    [Test]
    public void OnlyInequalityHoldsForNaN([Values] CompareOperator comparison, [Values] bool isNegated)
    {
        Node test = new Compare(comparison, Constant.Of(double.NaN), Constant.Of(1.0));

        bool holds = Build(isNegated ? new Not(test) : test).Predicate(new Context());

        Assert.That(holds, Is.EqualTo((comparison == CompareOperator.NotEqual) != isNegated));
    }

    [Test]
    public void AContextKeepsABoundedNumberOfErrors()
    {
        Func<Context, Value> evaluate = Build(IntField("n")).Evaluator;
        var context = new Context();

        for (int run = 0; run < 500; run++)
        {
            evaluate(context);
        }

        Assert.That((context.ErrorCount, context.Errors.Count), Is.EqualTo((500L, 100)));
    }

    private static Constant Number(long number) => Constant.Of(number);

    private static Arithmetic Add(Node left, Node right) => new(ArithmeticOperator.Add, left, right);

    private static Call IntField(string name)
    {
        Node field = Call.To(
            typeof(Fields), nameof(Fields.Get), Call.To(typeof(Fields), nameof(Fields.Event)), Prepared.Key(name));
        return Call.To(typeof(Expect), nameof(Expect.Int), field);
    }

    private CompiledRule Build(Node value)
    {
        var description = new RuleDescription(Dialect.DataPrepper, Source, Warnings: [])
        {
            Reads = [],
            Writes = [],
            IsExpression = true,
            KeepsState = false,
        };
        var rule = new AnalyzedRule(RuleProgram.Expression(value), description);
        return new RuleTemplate(rule, new CompileOptions { Backend = Backend }).Instantiate();
    }
}
