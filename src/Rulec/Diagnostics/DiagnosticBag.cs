using System.Globalization;
using Rulec.Runtime.Errors;

namespace Rulec.Diagnostics;

/// <summary>Collects the diagnostics of one compilation, so that an author sees them all at once.</summary>
internal sealed class DiagnosticBag
{
    // More than this many of one severity help nobody, and a hostile rule could cause millions.
    private const int MaxKept = 100;

    private readonly List<Diagnostic> _diagnostics = [];
    private int _warningCount;

    /// <summary>How many errors were reported, kept or not.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>How many errors and warnings were reported, kept or not.</summary>
    public int Count => ErrorCount + _warningCount;

    public bool HasErrors => ErrorCount > 0;

    /// <summary>Picks diagnostics to leave out, since they are about what the author did not write.</summary>
    public Func<DiagnosticCode, SourceSpan, bool>? IsMoot { get; set; }

    public static string NameOf(DiagnosticCode code) =>
        string.Create(CultureInfo.InvariantCulture, $"RC{(int)code:D4}");

    public void Error(DiagnosticCode code, SourceSpan span, string message, string? help = null)
    {
        if (IsMoot?.Invoke(code, span) != true && ++ErrorCount <= MaxKept)
        {
            Add(Severity.Error, code, span, message, help);
        }
    }

    public void Warning(DiagnosticCode code, SourceSpan span, string message, string? help = null)
    {
        if (IsMoot?.Invoke(code, span) != true && ++_warningCount <= MaxKept)
        {
            Add(Severity.Warning, code, span, message, help);
        }
    }

    /// <summary>The diagnostics in the order of the text. Text that was translated twice is reported once.</summary>
    public IReadOnlyList<Diagnostic> ToList() => _diagnostics.Count == 0
        ? []
        : [.. _diagnostics.DistinctBy(found => (found.Span, found.Message)).OrderBy(found => found.Span.InRule.Start)];

    private void Add(Severity severity, DiagnosticCode code, SourceSpan span, string message, string? help) =>
        _diagnostics.Add(new Diagnostic(severity, NameOf(code), span, message, help));
}
