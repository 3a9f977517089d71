using System.Text.RegularExpressions;
using Rulec.Runtime.Errors;
using Rulec.Settings;
using Rulec.Tooling.Editing.Assistants;

namespace Rulec.Tooling.Editing;

/// <summary>
/// Finds the rule that an offset is in. The compiler says where a file's rules are. Where it sees none, because the
/// rule is still empty or its quote is still open, it is asked again about a copy that is finished for it.
/// </summary>
internal static partial class CursorFinder
{
    /// <summary>The brackets and the quote that open a value of YAML, at the start of a line.</summary>
    [GeneratedRegex("""\A[\s-]*([\w./-]+:\s+)?(?<list>\[\s*)?(?<quote>['"])?""", RegexOptions.ExplicitCapture)]
    private static partial Regex Opening { get; }

    public static Cursor? Find(Reading reading, int offset)
    {
        SourceText source = reading.Source;
        if (source.Text.Length > reading.Options.Limits.SourceLength)
        {
            return null;
        }

        if (!reading.IsYaml && !reading.Options.IsFormatString && reading.Dialect != Dialect.Ottl)
        {
            SourceSpan rule =
                source.Whole.Slice(Assistant.Of(reading.Dialect).StartOfRule(reading), source.Text.Length);
            return offset < rule.Start
                ? null
                : new Cursor(reading, new OutlinedRule(rule.Text, rule.Slice), offset - rule.Start);
        }

        if (FindIn(reading, offset, source.Text.Length) is { } cursor)
        {
            return cursor;
        }

        int end = offset;
        while (end < source.Text.Length && Cursor.IsLetter(source.Text[end]))
        {
            end++;
        }

        // Text that the compiler read as something else does not become a rule by being finished.
        bool isEmpty = end == offset && (offset == 0 || !Cursor.IsLetter(source.Text[offset - 1]));
        string head = source.Text[..end] + (isEmpty ? Cursor.Placeholder : "");
        return IsUnreadable(reading) ? FindInBroken(reading, head, offset, end)
            : isEmpty ? FindIn(reading.With(head + source.Text[end..]), offset, end)
            : null;
    }

    private static bool IsUnreadable(Reading reading) =>
        reading is { IsYaml: true, Outline.Rules: [] } && FirstError(reading) is not null;

    private static Diagnostic? FirstError(Reading reading) =>
        reading.Diagnostics.FirstOrDefault(found => found.Severity == Severity.Error);

    /// <summary>
    /// Ends the file at the cursor, closes what is open on its line, and blanks earlier broken lines.
    /// </summary>
    private static Cursor? FindInBroken(Reading reading, string head, int offset, int end)
    {
        TextRange line = Lines.Around(head, offset);
        GroupCollection opening = Opening.Match(head[line.Start..]).Groups;
        string text = head + opening["quote"].Value + (opening["list"].Success ? "]" : "");
        for (int broken = 0; broken <= RuleYaml.MaxBrokenLines; broken++)
        {
            Reading finished = reading.With(text);
            if (!IsUnreadable(finished) || FirstError(finished)!.Span.Start >= line.Start)
            {
                return FindIn(finished, offset, end);
            }

            text = Lines.Blank(text, Lines.Around(text, FirstError(finished)!.Span.Start));
        }

        return null;
    }

    /// <param name="reading">The file, or a copy that was finished.</param>
    /// <param name="offset">Where the cursor is.</param>
    /// <param name="end">Where the copy stops being the file.</param>
    private static Cursor? FindIn(Reading reading, int offset, int end)
    {
        if (reading.Outline.Rules.FindLast(rule => Holds(rule, offset)) is not { } found)
        {
            return null;
        }

        // YAML leaves out the spaces after a value.
        if (offset > found.SpanOf(found.Text.Length, 0).Start)
        {
            return new Cursor(reading, found with { Text = found.Text + " " }, found.Text.Length + 1);
        }

        return new Cursor(reading, found with { Text = found.Text[..IndexOf(found, end)] }, IndexOf(found, offset));
    }

    private static bool Holds(OutlinedRule rule, int offset)
    {
        SourceSpan span = rule.SpanOf(0, rule.Text.Length);
        return span.Start <= offset
            && (offset <= span.End || !span.Source!.Text.AsSpan(span.End..offset).ContainsAnyExcept(' ', '\t'));
    }

    /// <summary>The first character of a rule that stands at or after an offset of its file.</summary>
    private static int IndexOf(OutlinedRule rule, int offset)
    {
        int index = 0;
        while (index < rule.Text.Length && rule.SpanOf(index, 0).Start < offset)
        {
            index++;
        }

        return index;
    }
}
