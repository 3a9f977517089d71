using CsCheck;

namespace Rulec.Tests.Trials;

/// <summary>A generated rule, and a way to see all that it does on some generated input.</summary>
internal sealed record Trial(string Source, CompileOptions Options, Func<CompiledRule, string> Observe)
{
    /// <summary>Rules of every dialect. The larger a dialect's are, the fewer of them there are.</summary>
    public static Gen<Trial> Any { get; } = Gen.Frequency(
        (8, DataPrepper.DifferentialTests.Trials),
        (5, Ottl.DifferentialTests.Trials),
        (3, Tql.DifferentialTests.Trials),
        (2, BeTrace.DifferentialTests.Trials),
        (2, Mtail.DifferentialTests.Trials));

    public static Trial Of<TInput, TOutcome>(
        string source, CompileOptions options, TInput[] inputs, Func<CompiledRule, TInput, TOutcome> run) =>
        new(source, options, rule => string.Join('\n', inputs.Select(input => $"{input}: {run(rule, input)}")));
}
