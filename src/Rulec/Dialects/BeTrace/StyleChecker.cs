using System.Text.RegularExpressions;
using Rulec.Diagnostics;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Warns of filters of <c>trace.has</c> that compile, but that the language's manual calls mistakes.</summary>
internal sealed partial class StyleChecker(RuleText text)
{
    [GeneratedRegex(@"(\A|\.)((is|has|contains)_\w+|(\w+_)?(flag|enabled))\z")]
    private static partial Regex NameOfFlag { get; }

    [GeneratedRegex(@"[\\.^$|?*+()\[\]{}]")]
    private static partial Regex Metacharacter { get; }

    // The other branches step over quoted text, escapes and classes, where a dot is only a dot.
    [GeneratedRegex(@"\\Q.*?(\\E|\z)|\\.|\[(\\.|[^\\\]])*\]?|(?<=\w)(?<dot>\.)(?=\w|\z)", RegexOptions.Singleline)]
    private static partial Regex DotInWord { get; }

    public static string EscapePattern(string literal) => Metacharacter.Replace(literal, @"\$0");

    public void CheckValue(TestContext test, Value literal)
    {
        OperandContext right = test.operand(1);
        string written = text.Of(right);
        if (right is StringContext && Bare(literal) is { } bare)
        {
            bool isSameValue = !LiteralReader.IsNumber(bare) && bare is not ("true" or "false");
            (DiagnosticCode code, string message) = isSameValue
                ? (DiagnosticCode.PoorStyle, "a word needs no quotes")
                : (DiagnosticCode.SurprisingMeaning, $"{written} is text, and never equals {bare}");
            text.Warning(code, right, message, text.Rewrite(test, right, bare));
        }
        else if (right is NameContext && !literal.IsBool && bool.TryParse(written, out bool meant))
        {
            WarnOfFlag(test, $"{written} is text, not a Boolean", meant);
        }
        else if (written is "0" or "1" && NameOfFlag.IsMatch(text.Of(test.operand(0))))
        {
            WarnOfFlag(test, $"{written} is a number, and never equals a Boolean", written == "1");
        }
    }

    public void CheckList(TestContext test, ListContext list, Value[] items)
    {
        OperandContext[] operands = list.operand();
        string[] plainest = [.. operands.Zip(items, (operand, item) => BareWord(item) ?? text.Of(operand))];
        if (plainest is [string only])
        {
            string help = Advice.Write($"{text.Of(test.operand(0))} == {only}");
            text.Warning(DiagnosticCode.PoorStyle, list, "the list has only one item", help);
        }
        else if (!plainest.SequenceEqual(operands.Select(text.Of)))
        {
            string help = text.Rewrite(test, list, $"[{string.Join(", ", plainest)}]");
            text.Warning(DiagnosticCode.PoorStyle, list, "the words of a list need no quotes", help);
        }
    }

    public void CheckPattern(TestContext test, string pattern)
    {
        OperandContext right = test.operand(1);
        if (!Metacharacter.IsMatch(pattern))
        {
            string help = Advice.Write($"{text.Of(test.operand(0))} == {BareWord(pattern) ?? text.Of(right)}");
            text.Warning(DiagnosticCode.PoorStyle, right, "the pattern matches only this very text", help);
            return;
        }

        string escaped = DotInWord.Replace(pattern, match => match.Groups["dot"].Success ? @"\." : match.Value);
        if (escaped != pattern)
        {
            string help = text.Rewrite(test, right, LiteralReader.Quote(escaped));
            text.Warning(DiagnosticCode.SurprisingMeaning, right, "a dot in a pattern matches any character", help);
        }
    }

    /// <summary>A string's text, if it could be written without quotes and mean the same.</summary>
    private static string? BareWord(Value literal) =>
        literal.TryGetString(out string? word) && LiteralReader.IsIdentifier(word) && !bool.TryParse(word, out _)
            ? word
            : null;

    /// <summary>A string's text, if it could be written without quotes.</summary>
    private static string? Bare(Value literal) =>
        literal.AsString() is var word && (word is "true" or "false" || LiteralReader.IsNumber(word))
            ? word
            : BareWord(literal);

    private void WarnOfFlag(TestContext test, string message, bool meant)
    {
        string help = text.Rewrite(test, test.operand(1), meant ? "true" : "false");
        text.Warning(DiagnosticCode.SurprisingMeaning, test.operand(1), message, help);
    }
}
