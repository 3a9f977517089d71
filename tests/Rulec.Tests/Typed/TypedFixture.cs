using System.Text.Json;
using Rulec.Compiling;
using Rulec.FieldBinding;
using Rulec.Packs;
using Rulec.Sets;
using Rulec.Tests.Packs;
using Rulec.Tests.Sets;

namespace Rulec.Tests.Typed;

/// <summary>A base for tests of typed rules that run once on each engine.</summary>
[TestFixture(Engine.IL)]
[TestFixture(Engine.Interpreter)]
[TestFixture(Engine.Pack)]
internal abstract class TypedFixture(Engine engine)
{
    private const string Name = "Member";

    protected Engine Engine { get; } = engine;

    public static Context AsJson<T>(T item) =>
        Context.FromJson(JsonSerializer.Serialize(item, JsonSerializerOptions.Web));

    public static CompiledRule<T> Compile<T>(string source, Dialect dialect, Engine engine)
    {
        if (engine != Engine.Pack)
        {
            return RuleCompiler.Compile<T>(source, OptionsFor(engine) with { Dialect = dialect });
        }

        var options = new CompileOptions { Dialect = dialect, Binding = ObjectBinding.For(typeof(T)) };
        AnalyzedRule rule = Pipeline.Analyze(source, options, out IReadOnlyList<Diagnostic> diagnostics)
            ?? throw new RuleCompilationException(diagnostics);
        Assert.That(PackObstacles.Find(rule.Program), Is.Null);
        return Load<CompiledRule<T>>(pack => pack.Add(Name, rule));
    }

    protected CompiledRule<T> Compile<T>(string source, Dialect dialect = Dialect.Tql) =>
        Compile<T>(source, dialect, Engine);

    protected RuleSet<T> CompileSet<T>(IEnumerable<NamedRule> rules)
    {
        if (Engine != Engine.Pack)
        {
            return RuleCompiler.CompileSet<T>(rules, OptionsFor(Engine));
        }

        var options = new CompileOptions { Binding = ObjectBinding.For(typeof(T)) };
        AnalyzedSet set = SetPipeline.Analyze([.. rules.Select(rule => SetEntry.Of(rule, options))], out _)!;
        return Load<RuleSet<T>>(pack => pack.Add(Name, set, typeof(T)));
    }

    private static CompileOptions OptionsFor(Engine engine) =>
        new() { Backend = engine == Engine.IL ? Backend.IL : Backend.Interpreter };

    private static T Load<T>(Action<PackWriter> add)
    {
        var pack = new PackWriter("Saved", "Pack");
        add(pack);
        return SavedPack.Open<T>(pack.ToImage(), "Pack")(Name);
    }
}
