using System.Text;
using Rulec.Compiling;
using Rulec.Files;
using Rulec.Routes;
using Rulec.Sets;
using Rulec.Tooling.Input;

namespace Rulec.Cli.Commands;

/// <summary>A file that compiled: one rule, or a set of routes.</summary>
internal sealed record RuleFile(AnalyzedRule? Rule, AnalyzedSet? Routes)
{
    /// <summary>Prints whatever there is to say of a file, and gives null if it cannot be read or has errors.</summary>
    public static RuleFile? Analyze(string path, CompileOptions options, Terminal terminal, Encoding? encoding = null)
    {
        InputSource input = terminal.Inputs([path])[0] with { Encoding = encoding, Limits = options.Limits };
        if (Read(input, terminal) is not { } source)
        {
            return null;
        }

        options = options with { FileName = path };
        IReadOnlyList<Diagnostic> diagnostics;
        RuleFile file = RouteFile.TryOpen(Pipeline.Read(source, path), options) is { } routes
            ? new RuleFile(Rule: null, routes.Analyze(out diagnostics))
            : new RuleFile(Pipeline.Analyze(source, options, out diagnostics), Routes: null);
        foreach (Diagnostic diagnostic in diagnostics)
        {
            terminal.Error.WriteLine(diagnostic);
        }

        return file is (null, null) ? null : file;
    }

    private static string? Read(InputSource file, Terminal terminal)
    {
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
