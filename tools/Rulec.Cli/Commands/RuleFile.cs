using System.Text;
using Rulec.Compiling;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Routes;
using Rulec.Sets;
using Rulec.Tooling.Input;

namespace Rulec.Cli.Commands;

/// <summary>A file that compiled: one rule, a set of routes, or a pipeline's processors and routes.</summary>
internal sealed record RuleFile(AnalyzedRule? Rule, AnalyzedSet? Routes)
{
    /// <summary>The packages that it was given, and the one that it lies in.</summary>
    public TqlPackages Packages { get; init; } = TqlPackages.Empty;

    /// <summary>
    /// Prints whatever there is to say of a file, and gives null if it cannot be read or has errors. Only a caller that
    /// runs both gets processors with routes.
    /// </summary>
    public static RuleFile? Analyze(
        string path, CompileOptions options, Terminal terminal, Encoding? encoding = null, bool runsBoth = false)
    {
        if (Read(path, options.Limits, terminal, encoding) is not { } source)
        {
            return null;
        }

        // The line break that ends the file is no part of a format string.
        source = options.IsFormatString ? source.TrimEnd('\r', '\n') : source;
        options = new PackageFolders(options.Limits, encoding).WithOwn(options with { FileName = path }, path, source);
        var file = AnalyzedFile.Of(source, options, runsBoth, out IReadOnlyList<Diagnostic> diagnostics);
        Print(diagnostics, terminal);
        return file is null or (null, null) ? null : new(file.Rule, file.Routes) { Packages = options.Packages };
    }

    /// <summary>The diagnostics of all that a file holds, and not only of what would run.</summary>
    public static IReadOnlyList<Diagnostic> Check(string source, CompileOptions options)
    {
        if (RouteFile.TryOpen(Pipeline.Read(source, options.FileName), options) is { } routes)
        {
            return routes.Check();
        }

        Pipeline.Analyze(source, options with { IsOnlyChecked = true }, out IReadOnlyList<Diagnostic> diagnostics);
        return diagnostics;
    }

    public static void Print(IEnumerable<Diagnostic> diagnostics, Terminal terminal)
    {
        foreach (Diagnostic diagnostic in diagnostics)
        {
            terminal.Error.WriteLine(diagnostic);
        }
    }

    /// <summary>The text of a file, or null after saying why it cannot be read.</summary>
    public static string? Read(string path, RuleLimits limits, Terminal terminal, Encoding? encoding)
    {
        InputSource file = terminal.Inputs([path])[0] with { Encoding = encoding, Limits = limits };
        try
        {
            InputSource unpacked = file with { Open = () => PackedStreams.Unpack(file.Open()) };
            return TextStreams.ReadAllText(unpacked, (at, note) => terminal.Error.WriteLine($"{at}: warning: {note}"));
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            var whole = new InputPosition(file.Name, Line: 0);
            terminal.Error.WriteLine($"{whole}: error: {FileErrors.Describe(exception)}");
            return null;
        }
    }
}
