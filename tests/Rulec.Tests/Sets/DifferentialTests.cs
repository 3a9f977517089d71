using CsCheck;
using Rulec.Tests.BeTrace;
using Rulec.Tests.DataPrepper;
using Rulec.Tests.Support;

namespace Rulec.Tests.Sets;

/// <summary>A set gives the answers of its rules run one by one, and for each rule all of its errors or none.</summary>
internal sealed class DifferentialTests(Engine engine) : SetFixture(engine)
{
    private const int Samples = 8;
    private const int RuleCount = 40;
    private const int ItemCount = 60;

    [Test]
    public void MixedDialectsOnEvents() => Check(
        Gen.OneOf(In(Dialect.DataPrepper, RandomConditions.DataPrepper), In(Dialect.Tql, RandomConditions.Tql)),
        RandomConditions.Item);

    [Test]
    [Category(Categories.Slow)]
    public void AnyExpressionsOnEvents() => Check(
        Gen.OneOf(In(Dialect.DataPrepper, RandomExpressions.Expression), In(Dialect.Tql, Tql.RandomRules.Expression)),
        Gen.OneOf(RandomExpressions.Event, Tql.RandomRules.Event).Select(json => Context.FromJson(json)));

    [Test]
    [Category(Categories.Slow)]
    public void OttlOnLogs([Values(ErrorMode.Propagate, ErrorMode.Ignore)] ErrorMode mode) => Check(
        In(Dialect.Ottl, RandomConditions.Ottl.Array[1, 2].Select(lines => string.Join('\n', lines))),
        RandomConditions.Item,
        mode);

    [Test]
    [Category(Categories.Slow)]
    public void BeTraceOnTraces() => Check(
        In(Dialect.BeTrace, BeTrace.RandomRules.Rule.Select(rule => rule.Text)),
        BeTrace.RandomRules.Trace.Select(Traces.Parse));

    private static Gen<(string Source, Dialect Dialect)> In(Dialect dialect, Gen<string> sources) =>
        sources.Select(source => (source, dialect));

    private static string[] TakeErrors(Context context)
    {
        string[] errors = [.. context.Errors.Select(error => $"{error} in {error.RuleText}")];
        context.ClearErrors();
        return errors;
    }

    private void Check(Gen<(string Source, Dialect Dialect)> sources, Gen<Context> items, ErrorMode mode = default)
    {
        var options = new CompileOptions { ErrorMode = mode, Backend = Backend.Interpreter };
        int matched = 0;
        Gen.Select(sources.Array[RuleCount], items.Array[ItemCount]).Check(Samples, sample =>
        {
            List<(NamedRule Named, CompiledRule Alone)> rules = [];
            foreach ((string source, Dialect dialect) in sample.Item1)
            {
                CompileOptions own = options with { Dialect = dialect, FileName = $"r{rules.Count}" };
                if (RuleCompiler.TryCompile(source, own, out CompiledRule? alone, out _) && alone.IsExpression)
                {
                    rules.Add((new NamedRule(own.FileName, source, dialect), alone));
                }
            }

            RuleSet set = Compile(rules.Select(rule => rule.Named), options);
            matched += sample.Item2.Sum(item => Compare(set, [.. rules.Select(rule => rule.Alone)], item));
        });

        // The samples are worth something only if many rules compile, and both answers are common.
        const int Pairs = Samples * RuleCount * ItemCount;
        Assert.That(matched, Is.GreaterThan(Pairs / 25));
    }

    private static int Compare(RuleSet set, CompiledRule[] rules, Context item)
    {
        int[] matches = Matches(set, item);
        bool keptAll = item.ErrorCount == item.Errors.Count;
        ILookup<string, string> errors =
            TakeErrors(item).ToLookup(error => error[..error.IndexOf('(', StringComparison.Ordinal)]);
        Assert.That(matches, Is.Ordered.And.Unique);
        Assert.That(errors.Select(rule => rule.Key), Is.SubsetOf(set.Names));
        foreach ((int index, CompiledRule rule) in rules.Index())
        {
            bool holds = rule.Predicate(item);
            string[] alone = TakeErrors(item);
            string[] together = [.. errors[set.Names[index]]];
            bool wasSkipped = !holds && together.Length == 0;
            if (holds != matches.Contains(index) || (keptAll && !wasSkipped && !alone.SequenceEqual(together)))
            {
                string found = string.Join('\n', ["alone:", .. alone, "in the set:", .. together]);
                Assert.Fail($"{rule.Source} alone is {holds} on {(Value)item.Event}\n{found}");
            }
        }

        return matches.Length;
    }
}
