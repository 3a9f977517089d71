using Rulec.Sets;
using Rulec.Tests.Packs;

namespace Rulec.Tests.Sets;

/// <summary>A base for tests that run once on each engine.</summary>
[TestFixture(Engine.IL)]
[TestFixture(Engine.Interpreter)]
[TestFixture(Engine.Pack)]
internal abstract class SetFixture(Engine engine)
{
    protected Engine Engine { get; } = engine;

    protected static NamedRule[] Rules(Dialect dialect, params IEnumerable<string> sources) =>
        [.. sources.Select((source, index) => new NamedRule($"r{index}", source, dialect))];

    protected static int[] Matches(RuleSet set, Context context)
    {
        int[] matches = new int[set.Names.Count];
        return matches[..set.Match(context, matches)];
    }

    protected static int[] Matches(RuleSet set, string json) => Matches(set, Context.FromJson(json));

    protected RuleSet Compile(IEnumerable<NamedRule> rules, CompileOptions? options = null)
    {
        options ??= new CompileOptions();
        if (Engine != Engine.Pack)
        {
            return RuleCompiler.CompileSet(rules, options with { Backend = Enum.Parse<Backend>(Engine.ToString()) });
        }

        return SavedPack.SaveAndLoad(
            SetPipeline.Analyze([.. rules.Select(rule => SetEntry.Of(rule, options))], out _)!);
    }
}
