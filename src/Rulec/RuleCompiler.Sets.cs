using System.Diagnostics.CodeAnalysis;
using Rulec.Sets;

namespace Rulec;

public static partial class RuleCompiler
{
    /// <summary>Compiles predicates that read the same kind of input to one set. Sets are not cached.</summary>
    /// <exception cref="RuleCompilationException">Some rules have errors, or do not belong in the set.</exception>
    public static RuleSet CompileSet(IEnumerable<NamedRule> rules) => CompileSet(rules, Defaults);

    /// <inheritdoc cref="CompileSet(IEnumerable{NamedRule})"/>
    public static RuleSet CompileSet(IEnumerable<NamedRule> rules, CompileOptions options) =>
        TryCompileSet(rules, options, out RuleSet? set, out IReadOnlyList<Diagnostic> diagnostics)
            ? set
            : throw new RuleCompilationException(diagnostics);

    /// <summary>Compiles a set if it has no errors, and gives the diagnostics of all its rules either way.</summary>
    public static bool TryCompileSet(
        IEnumerable<NamedRule> rules,
        CompileOptions options,
        [NotNullWhen(true)] out RuleSet? set,
        out IReadOnlyList<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(rules);
        ArgumentNullException.ThrowIfNull(options);

        SetEntry[] entries = [.. rules.Select(rule => SetEntry.Of(rule, options))];
        set = SetPipeline.Analyze(entries, out diagnostics)?.Instantiate(options);
        return set is not null;
    }
}
