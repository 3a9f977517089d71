using System.Collections.Concurrent;
using Rulec.Files;
using Rulec.Runtime.Text;
using Rulec.Server.Reporting;

namespace Rulec.Server.Setup;

/// <summary>
/// Resolves the references of one file, and logs its diagnostics. These show neither what a reference stands for nor
/// the line of the file, since either may hold a secret.
/// </summary>
internal sealed class Findings(Log log)
{
    private readonly ConcurrentBag<string> _resolved = [];
    private readonly HashSet<string> _said = [];

    /// <summary>The text of a file without its last line break, or null if it cannot be read.</summary>
    public static string? ReadFile(string path)
    {
        try
        {
            return File.ReadAllText(path).TrimEnd('\r', '\n');
        }
        catch (Exception problem) when (FileErrors.IsUnreadable(problem) || problem is ArgumentException)
        {
            return null;
        }
    }

    public CompileOptions WithResolvers(CompileOptions options) => options with
    {
        EnvironmentResolver = name => Note(Environment.GetEnvironmentVariable(name)),
        FileResolver = path => Note(ReadFile(path)),
    };

    /// <summary>Logs the diagnostics that have not been logged yet.</summary>
    /// <exception cref="StartException">There are errors among them.</exception>
    public void Report(IReadOnlyList<Diagnostic> diagnostics)
    {
        foreach (string line in diagnostics.Select(Describe).Where(_said.Add))
        {
            log.Info(line);
        }

        if (diagnostics.FirstOrDefault(found => found.Severity == Severity.Error) is { } error)
        {
            throw new StartException($"'{error.FileName}' has errors");
        }
    }

    private string Describe(Diagnostic found)
    {
        string text = found.Help is null ? found.Message : $"{found.Message} ({found.Help})";
        return $"{found.Span}: {EnumNames.Of(found.Severity)} {found.Code}: {Log.Mask(text, _resolved)}";
    }

    private string? Note(string? value)
    {
        _resolved.Add(value ?? "");
        return value;
    }
}
