using System.Text.RegularExpressions;
using Rulec.Runtime.Errors;

namespace Rulec.Dialects.Ottl;

/// <summary>
/// Finds the statements or conditions of a file. Each has a line of its own, and goes on while a bracket is open or
/// an operator joins the next line to it. A line that starts with <c>#</c> is a comment.
/// </summary>
internal static partial class EntrySplitter
{
    [GeneratedRegex(@"^((where|and|or)\b|[=!]=|[<>])", RegexOptions.ExplicitCapture)]
    private static partial Regex StartsWithOperator { get; }

    [GeneratedRegex(@"(\b(where|and|or|not)|[-+*/<>=])$", RegexOptions.ExplicitCapture | RegexOptions.RightToLeft)]
    private static partial Regex EndsWithOperator { get; }

    /// <summary>
    /// An editor at the margin starts a statement, so that one missing bracket does not hide later errors.
    /// </summary>
    [GeneratedRegex(@"^(?!(where|and|or|not)\b)[a-z]\w*\(", RegexOptions.ExplicitCapture)]
    private static partial Regex StartsWithEditor { get; }

    public static List<SourceSpan> Split(SourceText source)
    {
        List<SourceSpan> entries = [];
        int openBrackets = 0;
        bool awaitsOperand = false;
        foreach (Range range in source.Text.AsSpan().Split('\n'))
        {
            ReadOnlySpan<char> line = source.Text.AsSpan()[range].TrimEnd();
            ReadOnlySpan<char> text = line.TrimStart();
            if (text is [] or ['#', ..])
            {
                continue;
            }

            var span = new SourceSpan(source, range.Start.Value + line.Length - text.Length, text.Length);
            bool continues = openBrackets > 0 || awaitsOperand || StartsWithOperator.IsMatch(text);
            if (entries.Count > 0 && continues && !StartsWithEditor.IsMatch(line))
            {
                entries[^1] = entries[^1].To(span);
            }
            else
            {
                entries.Add(span);
                openBrackets = 0;
            }

            openBrackets += BracketBalance(text);
            awaitsOperand = EndsWithOperator.IsMatch(text);
        }

        return entries;
    }

    private static int BracketBalance(ReadOnlySpan<char> line)
    {
        int balance = 0;
        bool isInString = false;
        for (int index = 0; index < line.Length; index++)
        {
            switch (line[index])
            {
                case '"': isInString = !isInString; break;
                case '\\': index++; break;
                case '(' or '[' or '{' when !isInString: balance++; break;
                case ')' or ']' or '}' when !isInString: balance--; break;
            }
        }

        // After a string that is not closed the count means nothing.
        return isInString ? 0 : balance;
    }
}
