using Rulec.Tests.Support;

namespace Rulec.Tests.Tql;

/// <summary>Cases compare only values, so the reason for a null is checked here.</summary>
internal sealed class FunctionWarningTests(Backend backend) : BackendFixture(backend)
{
    private const string Event = """{"s": "ab", "n": 2, "xs": [1], "nothing": null}""";

    [TestCase("s.repeat(40M)", "the result may have at most 67108864 characters")]
    [TestCase("s.repeat(5M).split(\"a\")", "the result may have at most 4194304 items")]
    [TestCase("s.repeat(1100k).split(\"a\").zip(xs)", "the result may have at most 1048576 records")]
    [TestCase("zip(xs, n)", "expected a list, but found an integer")]
    [TestCase("s.pad_start(5, s)", "the padding must be one character")]
    [TestCase("s.split(\"a\", max=-n)", "'max' must not be negative")]
    [TestCase("pow(n, 64)", "the result is out of range")]
    [TestCase("shift_left(n, 64)", "a shift must be by 0 to 63 places")]
    [TestCase("round(n * 1s)", "rounding a time or a duration needs a unit, such as 1h")]
    [TestCase("year(n)", "expected a time, but found int64")]
    [TestCase("s.parse_time(\"%F\")", "the string is not a valid time in that format")]
    [TestCase("ip(n)", "expected an IP address, but found int64")]
    [TestCase("s.parse_winlog()", "invalid XML: there is no element")]
    [TestCase("n.get(0, null)", "expected a list or a record, but found int64")]
    [TestCase("xs.get(1)", "the index is out of bounds")]
    public void BadDataGivesNullAndOneWarning(string call, string message)
    {
        var context = Context.FromJson(Event);

        Assert.That(Compile(call, Dialect.Tql).Evaluator(context), Is.EqualTo(Value.Null));
        Assert.That(context.Errors.Select(error => error.Message), Is.EqualTo([message]));
    }

    [TestCase("zip(xs, [])", "the lists have different lengths")]
    [TestCase("zip(xs, nothing)", "one of the lists is null")]
    public void ZipFillsWithNullAndWarns(string call, string message)
    {
        var context = Context.FromJson(Event);

        Value pairs = Compile(call, Dialect.Tql).Evaluator(context);

        Assert.That(pairs.ToString(), Is.EqualTo("""[{"left":1,"right":null}]"""));
        Assert.That(context.Errors.Select(error => error.Message), Is.EqualTo([message]));
    }

    [TestCase("drop absent", 1)]
    [TestCase("drop absent?", 0)]
    [TestCase("drop absent?.inner, xs", 0)]
    [TestCase("drop absent?, other", 1)]
    public void DropWarnsOfAnAbsentFieldUnlessItIsOptional(string pipeline, int warnings)
    {
        var context = Context.FromJson(Event);

        Compile(pipeline, Dialect.Tql).Mutator(context);

        Assert.That(context.Errors, Has.Count.EqualTo(warnings));
    }

    [TestCase("ip(s)")]
    [TestCase("nothing.trim()")]
    [TestCase("nothing.abs()")]
    [TestCase("nothing.round(1h)")]
    [TestCase("nothing.int()")]
    [TestCase("nothing.format_time(\"%F\")")]
    [TestCase("nothing.is_private()")]
    [TestCase("nothing.sum()")]
    [TestCase("bit_and(n, nothing)")]
    [TestCase("xs.get(1, null)")]
    public void NullPassesWithoutAWarning(string call)
    {
        var context = Context.FromJson(Event);

        Assert.That(Compile(call, Dialect.Tql).Evaluator(context), Is.EqualTo(Value.Null));
        Assert.That(context.Errors, Is.Empty);
    }
}
