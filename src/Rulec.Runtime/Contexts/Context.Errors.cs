using Rulec.Runtime.Errors;

namespace Rulec;

public sealed partial class Context
{
    // A caller that never clears the errors must not leak.
    private const int MaxKeptErrors = 100;

    private List<RuleError>? _errors;

    /// <summary>The first 100 errors and warnings since the last <see cref="ClearErrors"/>.</summary>
    public IReadOnlyList<RuleError> Errors => _errors ?? (IReadOnlyList<RuleError>)[];

    /// <summary>How many errors and warnings there have been since the last <see cref="ClearErrors"/>.</summary>
    public long ErrorCount { get; private set; }

    /// <summary>Whether any of those was an error, on which a rule gave up, and not just a warning.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>What the function just called said went wrong, until the rule records it with a position.</summary>
    internal string? PendingFailure { get; set; }

    /// <summary>Forgets the errors and warnings.</summary>
    public void ClearErrors()
    {
        _errors?.Clear();
        ErrorCount = 0;
        HasFailed = false;
        PendingFailure = null;
    }

    internal void RecordPendingFailure(Severity severity, SourceSpan span)
    {
        Record(new RuleError(severity, PendingFailure!, span));
        PendingFailure = null;
    }

    internal void Record(RuleError error)
    {
        ErrorCount++;
        HasFailed |= error.Severity == Severity.Error;
        _errors ??= [];
        if (_errors.Count < MaxKeptErrors)
        {
            _errors.Add(error);
        }
    }
}
