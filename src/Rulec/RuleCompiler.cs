using System.Diagnostics.CodeAnalysis;
using Rulec.Compiling;

namespace Rulec;

/// <summary>
/// Compiles rules. It is thread-safe, and keeps the code of recent rules. A rule that keeps state, such as an mtail
/// program, starts afresh from each call.
/// </summary>
public static partial class RuleCompiler
{
    private static readonly CompileOptions Defaults = new();

    // Indexed by dialect, and those count from 1.
    private static readonly CompileOptions?[] DialectDefaults = new CompileOptions?[Languages.All.Count + 1];
    private static readonly RuleCache Cache = new();

    /// <summary>Compiles a rule, recognising its dialect.</summary>
    /// <exception cref="RuleCompilationException">The rule has errors, or fits several dialects.</exception>
    public static CompiledRule Compile(string source) => Compile(source, Defaults);

    /// <summary>Compiles a rule of a given dialect.</summary>
    /// <exception cref="RuleCompilationException">The rule has errors.</exception>
    public static CompiledRule Compile(string source, Dialect dialect) => Compile(source, DefaultsFor(dialect));

    /// <summary>Compiles a rule.</summary>
    /// <exception cref="RuleCompilationException">The rule has errors.</exception>
    public static CompiledRule Compile(string source, CompileOptions options) =>
        TryCompile(source, options, out CompiledRule? rule, out IReadOnlyList<Diagnostic> diagnostics)
            ? rule
            : throw new RuleCompilationException(diagnostics);

    /// <summary>
    /// Compiles a format string of Data Prepper's, such as <c>logs-${/app}</c>. The rule's evaluator gives the text.
    /// </summary>
    /// <exception cref="RuleCompilationException">The format string has errors.</exception>
    public static CompiledRule CompileFormatString(string format, CompileOptions? options = null) =>
        Compile(format, (options ?? Defaults) with { Dialect = Dialect.DataPrepper, IsFormatString = true });

    /// <summary>
    /// Compiles a rule if it has no errors, recognising its dialect, and gives its diagnostics either way.
    /// </summary>
    public static bool TryCompile(
        string source, [NotNullWhen(true)] out CompiledRule? rule, out IReadOnlyList<Diagnostic> diagnostics) =>
        TryCompile(source, Defaults, out rule, out diagnostics);

    /// <summary>Compiles a rule of a given dialect if it has no errors, and gives its diagnostics either way.</summary>
    public static bool TryCompile(
        string source,
        Dialect dialect,
        [NotNullWhen(true)] out CompiledRule? rule,
        out IReadOnlyList<Diagnostic> diagnostics) =>
        TryCompile(source, DefaultsFor(dialect), out rule, out diagnostics);

    /// <summary>Compiles a rule if it has no errors, and gives its diagnostics either way.</summary>
    public static bool TryCompile(
        string source,
        CompileOptions options,
        [NotNullWhen(true)] out CompiledRule? rule,
        out IReadOnlyList<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);

        RuleTemplate? template = Cache.Find(source, options);
        if (template is null)
        {
            if (Pipeline.Analyze(source, options, out diagnostics) is not { } analyzed)
            {
                rule = null;
                return false;
            }

            template = new RuleTemplate(analyzed, options);
            template = options.EnvironmentResolver is null ? Cache.Add(source, options, template) : template;
        }

        rule = template.Instantiate();
        diagnostics = rule.Warnings;
        return true;
    }

    // The same object each time, so that a cache hit need not compare the options one by one.
    private static CompileOptions DefaultsFor(Dialect dialect) => (uint)dialect < DialectDefaults.Length
        ? DialectDefaults[(int)dialect] ??= Defaults with { Dialect = dialect }
        : Defaults with { Dialect = dialect };
}
