using System.Runtime.Loader;
using Rulec.Compiling;
using Rulec.Packs;
using Rulec.Runtime.Packs;
using Rulec.Sets;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Packs;

/// <summary>Takes a rule through a saved assembly, in memory.</summary>
internal static class SavedPack
{
    private const string TypeName = "Pack";
    private const string RuleName = "Rule";

    /// <summary>The rule as loaded from a pack, or null if it has errors.</summary>
    public static CompiledRule? Compile(
        string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics) =>
        Pipeline.Analyze(source, options, out diagnostics) is { } rule ? Load(Save(rule)) : null;

    public static CaseResult Run(RuleCase ruleCase) => CaseRunner.Run(ruleCase, new CompileOptions(), Compile);

    public static byte[] Save(AnalyzedRule rule, int formatVersion = PackFormat.Version)
    {
        var pack = new PackWriter("Saved", TypeName, formatVersion);
        pack.Add(RuleName, rule);
        return pack.ToImage();
    }

    public static RuleSet SaveAndLoad(AnalyzedSet set)
    {
        var pack = new PackWriter("Saved", TypeName);
        pack.Add(RuleName, set);
        return Open<RuleSet>(pack.ToImage(), TypeName)(RuleName);
    }

    public static CompiledRule Load(byte[] image) => Open<CompiledRule>(image, TypeName)(RuleName);

    /// <summary>Loads a pack, and gives a way to its members by name.</summary>
    public static Func<string, T> Open<T>(byte[] image, string typeName)
    {
        var context = new AssemblyLoadContext("pack", isCollectible: true);
        Type members = context.LoadFromStream(new MemoryStream(image)).GetType(typeName)!;
        return name => members.GetMethod(name)!.CreateDelegate<Func<T>>()();
    }
}
