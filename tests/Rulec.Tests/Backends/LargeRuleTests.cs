using System.Text.RegularExpressions;
using Rulec.Compiling;
using Rulec.Emit;
using Rulec.IL;
using Rulec.Tests.Packs;
using Rulec.Tests.Support;

namespace Rulec.Tests.Backends;

/// <summary>A large rule is split into methods, and still does what the interpreter does with the whole.</summary>
internal sealed class LargeRuleTests
{
    private const int Terms = 1200;

    // Well inside the 20,000 instructions and 2,000 blocks at which the JIT stops optimising.
    private const int MaxInstructions = 6000;

    [TestCase(Dialect.DataPrepper, "/n == {0}", " or ")]
    [TestCase(Dialect.DataPrepper, "length(/s) + /n == {0}", " or ")]
    [TestCase(Dialect.Tql, "n + 1 == {0}", " or ")]
    [TestCase(Dialect.Tql, "where n != {0}\nm = n + {0}", "\n")]
    [TestCase(Dialect.Ottl, """log.attributes["n"] == {0} and Len(log.attributes["s"]) > 0""", " or ")]
    [TestCase(Dialect.Ottl, """set(log.body, Len(log.attributes["s"]) + {0}) where log.attributes["n"] <= {0}""", "\n")]
    [Category(Categories.Slow)]
    public void SplittingChangesNothing(Dialect dialect, string form, string separator)
    {
        string source = string.Join(separator, Enumerable.Range(0, Terms).Select(n => string.Format(null, form, n)));
        string[] events =
            ["""{"n": 3, "s": "x"}""", """{"n": 1100, "s": "x"}""", """{"n": 700, "s": 1}""", """{"n": -9}"""];

        string[] outcomes = Compare(source, dialect, rule => [.. events.Select(json =>
        {
            var context = Context.FromJson(json);
            context.Log.Attributes["n"] = context.Event["n"];
            context.Log.Attributes["s"] = context.Event["s"];
            string answer =
                rule.IsExpression ? $"{rule.Predicate(context)} {rule.Evaluator(context)}" : Mutate(rule, context);
            return $"{answer} {context.ErrorCount} {string.Join(' ', context.Errors)}";
        })]);

        Assert.That(outcomes.Distinct().Count(), Is.GreaterThan(1));
    }

    [Test]
    public void PartsOfAProgramShareItsLineAndCanStopIt()
    {
        IEnumerable<string> blocks = Enumerable.Range(0, Terms / 3).Select(n =>
            $"/^{n} (\\d+)/ {{\n  total += $1\n  $1 == 0 {{\n    stop\n  }}\n}}\n");
        string source = "counter total\ncounter others\ncounter ends\n"
            + $"{string.Concat(blocks)}otherwise {{\n  others++\n}}\nends++\n";

        string[] metrics = Compare(source, Dialect.Mtail, rule =>
        {
            string[] lines = ["3 5", "390 7", "200 0", "x", "300 99999999999999999999"];
            Array.ForEach(lines, line => rule.Mutator(Context.FromLine(line)));
            using var text = new StringWriter();
            rule.Metrics.WritePrometheus(text);
            return [text.ToString()];
        });

        Assert.That(metrics[0], Does.Match(@"total\S* 12\n").And.Match(@"others\S* 1\n").And.Match(@"ends\S* 3\n"));
    }

    private static string Mutate(CompiledRule rule, Context context)
    {
        rule.Mutator(context);
        return $"{context.IsDropped} {(Value)context.Event} {context.Log.Body}";
    }

    private static string[] Compare(string source, Dialect dialect, Func<CompiledRule, string[]> run)
    {
        var options = new CompileOptions { Dialect = dialect };
        AnalyzedRule rule = Pipeline.Analyze(source, options, out _)!;
        var host = new DynamicMethodHost(keepListings: true);
        EmittedRule.Emit(rule.Program, host);
        string[] methods = Regex.Split(host.Listing, @"\r?\n\r?\n");
        Assert.That(methods.Max(method => method.Count(character => character == '\n')), Is.LessThan(MaxInstructions));

        string[] expected = run(new RuleTemplate(rule, options with { Backend = Backend.Interpreter }).Instantiate());
        Assert.That(run(new RuleTemplate(rule, options).Instantiate()), Is.EqualTo(expected));
        Assert.That(run(SavedPack.Load(SavedPack.Save(rule))), Is.EqualTo(expected));
        return expected;
    }
}
