using System.Globalization;
using System.Text;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;

namespace Rulec;

/// <summary>An error or a warning about the text of a rule.</summary>
public sealed class Diagnostic
{
    // A long line is shown only this far to each side of the place.
    private const int ExcerptReach = 80;
    private const string Ellipsis = "...";

    internal Diagnostic(Severity severity, string code, SourceSpan span, string message, string? help)
    {
        Severity = severity;
        Code = code;
        Span = span;
        Message = message;
        Help = help;
    }

    /// <summary>Whether this stops the rule from compiling.</summary>
    public Severity Severity { get; }

    /// <summary>A stable code, such as <c>RC0102</c>.</summary>
    public string Code { get; }

    /// <summary>What is wrong.</summary>
    public string Message { get; }

    /// <summary>A likely fix, such as "did you mean 'length'?".</summary>
    public string? Help { get; }

    /// <summary>The name of the rule's file, or of the package's file that it took in.</summary>
    public string FileName => Span.FileName;

    /// <summary>The line, from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, from 1, in UTF-16 code units.</summary>
    public int Column => Span.Column;

    /// <summary>The length of the offending text, in UTF-16 code units.</summary>
    public int Length => Span.Length;

    internal SourceSpan Span { get; }

    /// <summary>
    /// The diagnostic as MSBuild writes one, then the source line underlined, the calls that lead there, and the help.
    /// </summary>
    public override string ToString()
    {
        var text = new StringBuilder(ControlCharacters.Escape($"{Span}: {EnumNames.Of(Severity)} {Code}: {Message}"));
        if (Span.Source is { } source)
        {
            AppendExcerpt(text, source.LineText(Line));
        }

        foreach (string call in Span.DescribeCalls())
        {
            text.Append("\n  note: ").Append(ControlCharacters.Escape(call));
        }

        return Help is null ? text.ToString() : $"{text}\n  help: {ControlCharacters.Escape(Help)}";
    }

    private void AppendExcerpt(StringBuilder text, string line)
    {
        int start = Math.Min(Column - 1, line.Length);
        string before = start > ExcerptReach ? Ellipsis + line[(start - ExcerptReach)..start] : line[..start];
        int reach = Math.Min(line.Length - start, ExcerptReach);
        string from = line[start..(start + reach)] + (start + reach < line.Length ? Ellipsis : "");
        int markCount = ControlCharacters.Escape(from[..Math.Min(Length, reach)]).Length;
        (before, from) = (ControlCharacters.Escape(before), ControlCharacters.Escape(from));

        // Tabs are kept, so that the marks line up whatever their width.
        string indent = string.Concat(before.Select(character => character == '\t' ? '\t' : ' '));
        string number = Line.ToString(CultureInfo.InvariantCulture);
        text.Append(CultureInfo.InvariantCulture, $"\n  {number} | {before}{from}");
        text.Append("\n  ").Append(' ', number.Length).Append(" | ").Append(indent);
        text.Append('^', Math.Max(1, markCount));
    }
}
