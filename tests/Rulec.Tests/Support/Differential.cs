using Rulec.Compiling;
using Rulec.Tests.Packs;

namespace Rulec.Tests.Support;

/// <summary>One rule as the interpreter, as IL and as a saved pack, which must all give the same answers.</summary>
internal sealed class Differential
{
    // Saving and loading an assembly is slow, so only some rules go through one.
    private const int RulesPerPack = 4;

    private static readonly string[] Names = ["the interpreter", "IL", "a pack"];

    private Differential(AnalyzedRule rule, CompileOptions options)
    {
        CompiledRule On(Backend backend) => new RuleTemplate(rule, options with { Backend = backend }).Instantiate();

        CompiledRule[] inMemory = [On(Backend.Interpreter), On(Backend.IL)];
        bool isPacked = rule.Description.Source.Text.Length % RulesPerPack == 0;
        Rules = isPacked ? [.. inMemory, SavedPack.Load(SavedPack.Save(rule))] : inMemory;
    }

    public IReadOnlyList<CompiledRule> Rules { get; }

    public static Differential Compile(string source, CompileOptions options) =>
        Pipeline.Analyze(source, options, out IReadOnlyList<Diagnostic> diagnostics) is { } rule
            ? new Differential(rule, options)
            : throw new RuleCompilationException(diagnostics);

    /// <summary>Gives null if the rule has errors.</summary>
    public static Differential? TryCompile(string source, CompileOptions options) =>
        Pipeline.Analyze(source, options, out _) is { } rule ? new Differential(rule, options) : null;

    /// <summary>Asserts that every form of the rule has the same outcome on an input, and gives it.</summary>
    public TOutcome AgreeOn<TInput, TOutcome>(TInput input, Func<CompiledRule, TInput, TOutcome> run)
    {
        TOutcome expected = run(Rules[0], input);
        foreach ((CompiledRule rule, string name) in Rules.Zip(Names).Skip(1))
        {
            Assert.That(run(rule, input), Is.EqualTo(expected), () => $"{rule.Source} as {name}, on {input}");
        }

        return expected;
    }
}
