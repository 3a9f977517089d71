namespace Rulec;

/// <summary>A rule did not compile. The message holds every diagnostic.</summary>
public sealed class RuleCompilationException : Exception
{
    internal RuleCompilationException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', diagnostics)) => Diagnostics = diagnostics;

    /// <summary>The errors and warnings, in the order of the text.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
