using Rulec.Benchmarks.Timing;
using Rulec.Benchmarks.Workloads;
using Rulec.Compiling;

namespace Rulec.Benchmarks.Races;

/// <summary>What counting steps costs: each workload beside the same rule without a budget.</summary>
internal static class BudgetTable
{
    public const string Command = "budget";

    private const string Counted = "counted";
    private const string Free = "free";

    // Where code and items happen to lie moves a time by more than the budget does, so each is made several times.
    private const int Rounds = 7;

    /// <summary>The workloads call few functions, so these add some.</summary>
    private static readonly (Dialect Dialect, string Source)[] Calls =
    [
        (Dialect.Ottl, """replace_pattern(log.body, "user=\\w+", "user=someone")"""),
        (Dialect.Ottl, """replace_all_patterns(log.attributes, "value", "\\d{16}", "***")"""),
        (Dialect.Ottl, """set(log.attributes["copy"], log.body)"""),
        (Dialect.Ottl, """set(log.attributes["loud"], ToUpperCase(log.body))"""),
        (Dialect.Ottl, """merge_maps(log.cache, ParseJSON(log.attributes["json"]), "upsert")"""),
        (Dialect.Tql, "loud = text.to_upper()"),
        (Dialect.Tql, "parsed = json.parse_json()"),
    ];

    private static readonly RaceTimer Timer = new(TimeSpan.FromMilliseconds(100));

    public static void Write()
    {
        Console.WriteLine("| Rule | Without a budget | With one |\n| --- | ---: | ---: |");
        foreach (Workload workload in AllWorkloads.All)
        {
            WriteRow(workload.Name, workload.Source, workload.Options, workload.CreateItems);
        }

        foreach ((Dialect dialect, string source) in Calls)
        {
            WriteRow($"`{source}`", source, new CompileOptions { Dialect = dialect }, CreateItems);
        }
    }

    private static Context[] CreateItems() => [.. Enumerable.Range(0, Workload.ItemCount).Select(CreateItem)];

    private static Context CreateItem(int number)
    {
        string text = $"GET /orders/{number} for user=u{number} took 12 ms";
        string json = $$"""{"order":{{number}},"state":"paid","tags":["new","gift"]}""";
        return new Context
        {
            Event = { ["text"] = text, ["json"] = json },
            Log = { Body = text, Attributes = { ["text"] = text, ["json"] = json, ["status"] = 200 } },
        };
    }

    private static void WriteRow(string name, string source, CompileOptions options, Func<Context[]> createItems)
    {
        AnalyzedRule counted = Pipeline.Analyze(source, options, out _)!;
        if (counted.Program.Bodies.SequenceEqual(counted.Plain.Bodies, ReferenceEqualityComparer.Instance))
        {
            Console.WriteLine($"| {name} | | the same code |");
            return;
        }

        AnalyzedRule free = counted with { Program = counted.Plain };
        var race = new Race(RaceKind.Rule, name, () => [Enter(Free, free), Enter(Counted, counted)]);
        RaceResult median = Enumerable.Range(0, Rounds)
            .Select(_ => Timer.Time(race))
            .OrderBy(result => result[Counted] / result[Free])
            .ElementAt(Rounds / 2);
        Console.WriteLine($"| {name} | {median[Free]:F1} ns | {median[Counted] / median[Free]:F3}× |");

        Entrant Enter(string entrant, AnalyzedRule analyzed)
        {
            CompiledRule rule = new RuleTemplate(analyzed, options).Instantiate();
            return rule.IsExpression
                ? Entrant.Testing(entrant, rule.Predicate, createItems())
                : Entrant.Changing(entrant, new Contender(rule.Mutator, CountErrors), createItems());
        }
    }

    private static string CountErrors(Context[] items) => $"{items.Sum(item => item.ErrorCount)} errors";
}
