using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;

namespace Rulec;

/// <summary>Something that went wrong while a rule ran on one item.</summary>
public readonly struct RuleError
{
    internal RuleError(Severity severity, string message, SourceSpan span)
    {
        Severity = severity;
        Message = message;
        Span = span;
    }

    /// <summary>Whether the rule gave up on the item or went on.</summary>
    public Severity Severity { get; }

    /// <summary>What went wrong.</summary>
    public string Message { get; }

    /// <summary>The name of the rule's file, or of the package's file that it took in.</summary>
    public string FileName => Span.FileName;

    /// <summary>The line of the rule, from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column of the rule, from 1.</summary>
    public int Column => Span.Column;

    /// <summary>The part of the rule that failed.</summary>
    public string RuleText => Span.Text;

    internal SourceSpan Span { get; }

    /// <summary>The position, the severity, the message and the calls that lead there, on one line.</summary>
    public override string ToString() =>
        ControlCharacters.Escape($"{Span}: {EnumNames.Of(Severity)}: {Span.WithCalls(Message)}");
}
