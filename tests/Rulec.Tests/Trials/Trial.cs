using CsCheck;

namespace Rulec.Tests.Trials;

/// <summary>A generated rule, and a way to see all that it does on some generated input.</summary>
internal sealed record Trial(string Source, CompileOptions Options, Func<CompiledRule, string> Observe)
{
    /// <summary>Rules of every dialect. The larger a dialect's are, the fewer of them there are.</summary>
    public static Gen<Trial> Any { get; } = Gen.Frequency(
        (9, Shorter(DataPrepper.DifferentialTests.Trials)),
        (4, Shorter(Ottl.DifferentialTests.Trials)),
        (4, Shorter(Tql.DifferentialTests.Trials)),
        (2, Shorter(BeTrace.DifferentialTests.Trials)),
        (1, Shorter(Mtail.DifferentialTests.Trials)));

    public static Trial Of<TInput, TOutcome>(
        string source, CompileOptions options, TInput[] inputs, Func<CompiledRule, TInput, TOutcome> run) =>
        new(source, options, rule => string.Join('\n', inputs.Select(input => $"{input}: {run(rule, input)}")));

    // The JIT's time follows the size of a rule, so a run of very many leans to the small ones.
    private static Gen<Trial> Shorter(Gen<Trial> trials) =>
        Gen.Select(trials, trials, (one, other) => one.Source.Length <= other.Source.Length ? one : other);
}
