using Rulec.Compiling;
using Rulec.Sets;

namespace Rulec.Routes;

/// <summary>What runs of a file: one rule, a set of routes, or a pipeline's processors and then its routes.</summary>
internal sealed record AnalyzedFile(AnalyzedRule? Rule, AnalyzedSet? Routes)
{
    public Dialect Dialect => Rule?.Description.Dialect ?? Dialect.DataPrepper;

    /// <summary>Null if the file has errors. Only a caller that runs both gets processors with routes.</summary>
    public static AnalyzedFile? Of(
        string text, CompileOptions options, bool runsBoth, out IReadOnlyList<Diagnostic> diagnostics)
    {
        if (RouteFile.TryOpen(Pipeline.Read(text, options.FileName), options) is { } file)
        {
            return file.Analyze(runsBoth, out diagnostics);
        }

        return Pipeline.Analyze(text, options, out diagnostics) is { } rule ? new(rule, Routes: null) : null;
    }
}
