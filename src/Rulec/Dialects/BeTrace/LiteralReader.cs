using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Antlr4.Runtime.Tree;
using Rulec.Diagnostics;
using Rulec.Runtime.Text;
using static Rulec.Syntax.BeTraceParser;

namespace Rulec.Dialects.BeTrace;

/// <summary>Reads identifiers, numbers and strings. Each method gives null after reporting what is wrong.</summary>
internal sealed partial class LiteralReader(RuleText text)
{
    private const string Escapes = "ntr\\\"";
    private const string Escaped = "\n\t\r\\\"";

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_.]*\z")]
    private static partial Regex Identifier { get; }

    [GeneratedRegex(@"\A[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex Number { get; }

    [GeneratedRegex("[^A-Za-z0-9_.]")]
    private static partial Regex ForeignCharacter { get; }

    public static bool IsIdentifier(string word) => word.Length <= Limits.IdentifierLength && Identifier.IsMatch(word);

    public static bool IsNumber(string word) => Number.IsMatch(word);

    /// <summary>The identifier that is most like some text.</summary>
    public static string NearestIdentifier(string word)
    {
        string name = ForeignCharacter.Replace(word.Trim('"', '\''), "_");
        return Identifier.IsMatch(name) ? name : $"_{name}";
    }

    public static string Quote(string value) => $"\"{string.Concat(value.Select(Escape))}\"";

    /// <summary>
    /// Checks the name of a span or an attribute, which the tree may hold with more after it. The advice is what to
    /// write instead, if not the nearest identifier.
    /// </summary>
    public string? ReadIdentifier(IParseTree at, string word, string? advice = null)
    {
        if (!Identifier.IsMatch(word))
        {
            string message = word switch
            {
                ['"' or '\'', ..] => "a name takes no quotes",
                [>= '0' and <= '9', ..] => "a name cannot start with a digit",
                _ => "a name holds only letters, digits, '_' and '.'",
            };
            text.Error(DiagnosticCode.InvalidLiteral, at, message, Advice.Write(advice ?? NearestIdentifier(word)));
            return null;
        }

        return IsWithin(at, "name", word.Length, Limits.IdentifierLength) ? word : null;
    }

    /// <summary>A string, number or Boolean. An identifier stands for its own text.</summary>
    public Value? ReadValue(OperandContext operand, TestContext test)
    {
        string written = text.Of(operand);
        switch (operand)
        {
            case NumberContext number:
                return ReadNumber(number, test);
            case StringContext quoted:
                return ReadString(quoted, test) is { } value ? (Value)value : default(Value?);
            case NameContext when written is "true" or "false":
                return (Value)(written == "true");
            case NameContext { ChildCount: 1 } or PathContext when !Identifier.IsMatch(written):
                string help = text.Rewrite(test, operand, Quote(written));
                text.Error(DiagnosticCode.InvalidLiteral, operand, "this text needs quotes", help);
                return null;
            case NameContext { ChildCount: 1 }:
                return ReadIdentifier(operand, written) is { } word ? (Value)word : default(Value?);
            default:
                text.Error(DiagnosticCode.NotAllowedHere, operand, "expected a word, number, string, true or false");
                return null;
        }
    }

    /// <summary>An integer if it is written as one and fits 64 bits, and otherwise a double.</summary>
    public Value? ReadNumber(NumberContext number, TestContext test)
    {
        string written = text.Of(number);
        if (!IsNumber(written))
        {
            ReportMalformed(number, written, test);
            return null;
        }

        if (long.TryParse(written, CultureInfo.InvariantCulture, out long integer))
        {
            return (Value)integer;
        }

        double nearest = double.Parse(written, CultureInfo.InvariantCulture);
        if (double.IsFinite(nearest))
        {
            return (Value)nearest;
        }

        text.Error(DiagnosticCode.InvalidLiteral, number, Messages.NumberTooLarge);
        return null;
    }

    public string? ReadString(StringContext quoted, TestContext test)
    {
        if (quoted.filter() is [FilterContext first, ..])
        {
            text.Error(DiagnosticCode.NotAllowedHere, first, "only the name of a span can be filtered");
            return null;
        }

        return ReadString(quoted.STRING(), test);
    }

    public string? ReadString(ITerminalNode quoted, IParseTree within)
    {
        string written = text.Of(quoted);
        string value = Unescape(written.AsSpan()[1..^1], out char? unknownEscape);
        if (written[0] == '\'')
        {
            string help = text.Rewrite(within, quoted, Quote(value));
            text.Error(DiagnosticCode.InvalidLiteral, quoted, "a string takes double quotes", help);
            return null;
        }

        if (unknownEscape is { } letter)
        {
            string message = $"\\{letter} is not an escape, so the backslash is kept";
            text.Warning(DiagnosticCode.PoorStyle, quoted, message, Advice.Write(Quote(value)));
        }

        return IsWithin(quoted, "string", Utf8Text.CodePointCount(value), Limits.StringLength) ? value : null;
    }

    private static string Escape(char character) =>
        Escaped.IndexOf(character) is >= 0 and var index ? $"\\{Escapes[index]}" : character.ToString();

    private static string Unescape(ReadOnlySpan<char> body, out char? unknownEscape)
    {
        unknownEscape = null;
        var value = new StringBuilder(body.Length);
        for (int index = 0; index < body.Length; index++)
        {
            if (body[index] != '\\' || index + 1 == body.Length)
            {
                value.Append(body[index]);
            }
            else if (Escapes.IndexOf(body[++index]) is >= 0 and var known)
            {
                value.Append(Escaped[known]);
            }
            else
            {
                unknownEscape ??= body[index];
                value.Append('\\').Append(body[index]);
            }
        }

        return value.ToString();
    }

    /// <summary>A number in hexadecimal or with an exponent as plain digits, or null if it is neither.</summary>
    private static string? InPlainDigits(string written)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (written is ['0', 'x' or 'X', .. string digits])
        {
            return ulong.TryParse(digits, NumberStyles.HexNumber, invariant, out ulong whole)
                ? whole.ToString(invariant)
                : null;
        }

        return decimal.TryParse(written, NumberStyles.Float, invariant, out decimal number)
            ? number.ToString(invariant)
            : null;
    }

    private void ReportMalformed(NumberContext number, string written, TestContext test)
    {
        (string message, string help) = written switch
        {
            ['-', ..] => ("a number cannot be negative", $"compare with zero: {text.Of(test.operand(0))} < 0"),
            _ when InPlainDigits(written) is { } plain =>
                ("a number is plain digits, with or without a fraction", text.Rewrite(test, number, plain)),
            _ => ("this is neither a number nor a name", text.Rewrite(test, number, Quote(written))),
        };
        text.Error(DiagnosticCode.InvalidLiteral, number, message, help);
    }

    private bool IsWithin(IParseTree at, string what, int length, int limit)
    {
        if (length > limit)
        {
            string message = $"the {what} is longer than {Prose.Count(limit, "character")}";
            string help = $"shorten it by {Prose.Count(length - limit, "character")}";
            text.Error(DiagnosticCode.LimitExceeded, at, message, help);
        }

        return length <= limit;
    }
}
