using Rulec.Compiling;
using Rulec.Input;

namespace Rulec.Cli.Commands;

/// <summary>Compiles rule files, and prints whatever there is to say of them.</summary>
internal static class RuleFile
{
    /// <summary>The rule, or null if the file cannot be read or has errors.</summary>
    public static CompiledRule? Compile(string path, CompileOptions options, Terminal terminal) =>
        Analyze(path, options, terminal) is { } rule ? new RuleTemplate(rule, options).Instantiate() : null;

    /// <inheritdoc cref="Compile"/>
    public static AnalyzedRule? Analyze(string path, CompileOptions options, Terminal terminal)
    {
        if (Read(path, terminal) is not { } source)
        {
            return null;
        }

        AnalyzedRule? rule = Pipeline.Analyze(source, options with { FileName = path }, out IReadOnlyList<Diagnostic> diagnostics);
        foreach (Diagnostic diagnostic in diagnostics)
        {
            terminal.Error.WriteLine(diagnostic);
        }

        return rule;
    }

    private static string? Read(string path, Terminal terminal)
    {
        try
        {
            return TextStreams.ReadAllText(terminal.Inputs([path])[0]);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            terminal.Error.WriteLine($"{path}: error: {FileErrors.Describe(exception)}");
            return null;
        }
    }
}
