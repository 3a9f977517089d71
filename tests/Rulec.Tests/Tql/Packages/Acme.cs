namespace Rulec.Tests.Tql.Packages;

/// <summary>Writes small packages.</summary>
internal static class Acme
{
    /// <summary>The text of an operator, given its parameters as the YAML of one line.</summary>
    public static string Operator(string args, string body) => $"---\nargs: {{{args}}}\n---\n{body}";

    /// <summary>Options with the package <c>acme</c>, whose operators are given by their paths.</summary>
    public static CompileOptions With(params (string Name, string Text)[] operators) => new()
    {
        Dialect = Dialect.Tql,
        Packages = TqlPackages.Empty.And(
            "acme",
            operators.ToDictionary(
                file => file.Name == "constants.tql" ? file.Name : $"operators/{file.Name}.tql", file => file.Text)),
    };

    public static string DiagnosticsOf(string source, CompileOptions options)
    {
        RuleCompiler.TryCompile(source, options, out _, out IReadOnlyList<Diagnostic> diagnostics);
        return string.Join('\n', diagnostics);
    }
}
