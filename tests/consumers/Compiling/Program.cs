using Rulec;
using Rulec.Telemetry;

var options = new CompileOptions { Functions = FunctionSet.Of(typeof(Functions)) };
var context = Context.FromJson("""{"status": 503, "tags": ["a", "b"]}""");
context.Line = "took 42 ms".AsMemory();
context.Log.Body = "order 17";
context.Trace.Add(new SpanData { Name = "retry" });

string[] conditions =
[
    """/status in {500, 503} and twice(/status) == 1006""",
    """IsMatch(log.body, "^order \\d+") and Len(Split(log.body, " ")) == 2""",
    """tags.map(tag => tag.to_upper()).join("-") == "A-B" """,
    """trace.count(retry) == 1""",
];
foreach (string condition in conditions)
{
    CompiledRule rule = RuleCompiler.Compile(condition, options);
    Console.WriteLine($"{rule.Dialect} {rule.Backend} {rule.Predicate(context)}");
}

CompiledRule program = RuleCompiler.Compile("counter ms\n/(\\d+) ms/ {\n  ms += $1\n}\n");
program.Mutator(context);
Console.WriteLine($"{program.Dialect} {program.Backend} {program.Metrics.Snapshot()[0].Value}");

public static class Functions
{
    [RuleFunction("twice")]
    public static long Twice(long number) => 2 * number;
}
