using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Rulec.FieldBinding;

namespace Rulec;

public static partial class RuleCompiler
{
    private const string ReadsTheType = "It reads the type by reflection. Under Native AOT, put the rule in a pack.";

    /// <summary>
    /// Compiles a TQL or Data Prepper rule whose fields are the properties of a type, as System.Text.Json's web
    /// defaults
    /// name them.
    /// </summary>
    /// <exception cref="RuleCompilationException">The rule has errors, such as a field that the type lacks.</exception>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static CompiledRule<T> Compile<T>(string source) => Compile<T>(source, Defaults);

    /// <inheritdoc cref="Compile{T}(string)"/>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static CompiledRule<T> Compile<T>(string source, Dialect dialect) =>
        Compile<T>(source, DefaultsFor(dialect));

    /// <summary>
    /// Compiles a TQL or Data Prepper rule whose fields are the properties of a type, as a JSON contract names them.
    /// Without one, System.Text.Json's web defaults apply.
    /// </summary>
    /// <exception cref="RuleCompilationException">The rule has errors, such as a field that the type lacks.</exception>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static CompiledRule<T> Compile<T>(string source, CompileOptions options, JsonTypeInfo<T>? contract = null) =>
        new(Compile(source, Typed(options, contract)));

    /// <summary>Compiles a rule for a type if it has no errors, and gives its diagnostics either way.</summary>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static bool TryCompile<T>(
        string source,
        Dialect dialect,
        [NotNullWhen(true)] out CompiledRule<T>? rule,
        out IReadOnlyList<Diagnostic> diagnostics) =>
        TryCompile(source, DefaultsFor(dialect), out rule, out diagnostics);

    /// <inheritdoc cref="TryCompile{T}(string, Dialect, out CompiledRule{T}, out IReadOnlyList{Diagnostic})"/>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static bool TryCompile<T>(
        string source,
        CompileOptions options,
        [NotNullWhen(true)] out CompiledRule<T>? rule,
        out IReadOnlyList<Diagnostic> diagnostics,
        JsonTypeInfo<T>? contract = null)
    {
        TryCompile(source, Typed(options, contract), out CompiledRule? bound, out diagnostics);
        rule = bound is null ? null : new CompiledRule<T>(bound);
        return rule is not null;
    }

    /// <summary>Compiles predicates whose fields are the properties of a type to one set.</summary>
    /// <exception cref="RuleCompilationException">Some rules have errors, or do not belong in the set.</exception>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static RuleSet<T> CompileSet<T>(IEnumerable<NamedRule> rules) => CompileSet<T>(rules, Defaults);

    /// <inheritdoc cref="CompileSet{T}(IEnumerable{NamedRule})"/>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static RuleSet<T> CompileSet<T>(
        IEnumerable<NamedRule> rules, CompileOptions options, JsonTypeInfo<T>? contract = null) =>
        new(CompileSet(rules, Typed(options, contract)));

    /// <summary>
    /// Compiles a set for a type if it has no errors, and gives the diagnostics of all its rules either way.
    /// </summary>
    [RequiresUnreferencedCode(ReadsTheType)]
    [RequiresDynamicCode(ReadsTheType)]
    public static bool TryCompileSet<T>(
        IEnumerable<NamedRule> rules,
        CompileOptions options,
        [NotNullWhen(true)] out RuleSet<T>? set,
        out IReadOnlyList<Diagnostic> diagnostics,
        JsonTypeInfo<T>? contract = null)
    {
        TryCompileSet(rules, Typed(options, contract), out RuleSet? bound, out diagnostics);
        set = bound is null ? null : new RuleSet<T>(bound);
        return set is not null;
    }

    private static CompileOptions Typed<T>(CompileOptions options, JsonTypeInfo<T>? contract)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options with { Binding = contract is null ? ObjectBinding.For(typeof(T)) : ObjectBinding.For(contract) };
    }
}
