using Antlr4.Runtime;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using static Rulec.Syntax.DataPrepperParser;

namespace Rulec.Dialects.DataPrepper;

/// <summary>Advice for what people write out of habit from other languages.</summary>
internal static class Advice
{
    private static readonly Dictionary<int, string> Spellings = new()
    {
        [AND] = "and",
        [OR] = "or",
        [NOT] = "not",
        [IN] = "in",
        [TYPEOF] = "typeof",
        [EQUAL] = "==",
        [NOT_EQUAL] = "!=",
    };

    private static readonly string[] Literals = ["true", "false", "null"];

    public static IEnumerable<string> Keywords =>
        Spellings.Values.Concat(Literals).Where(word => char.IsLetter(word[0]));

    /// <summary>Advice for a token that the grammar has no place for.</summary>
    public static string? ForToken(IToken token, IList<IToken> tokens)
    {
        IToken? previous = tokens.Take(token.TokenIndex).LastOrDefault(earlier => earlier.Type != SPACE);
        return (previous?.Type, token.Type) switch
        {
            (IN, BRACKET) => "write a set in braces: {1, 2}",
            (_, BRACKET) => "an index is a step of a pointer: /items/0",
            (_, RESERVED) when token.Text == "${" =>
                "write the expression without ${ }, or compile a format string with --format-string",
            (_, RESERVED) => $"'{token.Text}' is reserved, and has no meaning yet",
            (OPEN_SET, CLOSE_SET) => "a set needs at least one member",
            (COMMA, CLOSE_SET or CLOSE) => Messages.RemoveLastComma,
            (TYPEOF, _) => "write the name of a type, without quotes",
            (_, NAME) => Spelling.Suggest(token.Text, Spellings.Values),
            _ => null,
        };
    }

    /// <summary>
    /// Reports an operator that is spelt as in another language, or is a word without its white space.
    /// </summary>
    public static void CheckOperator(IToken token, SourceSpan span, DiagnosticBag diagnostics)
    {
        if (!Spellings.TryGetValue(token.Type, out string? spelling))
        {
            return;
        }

        if (token.Text != spelling)
        {
            diagnostics.Error(
                DiagnosticCode.UnexpectedToken, span, Messages.NotAnOperator(token.Text), $"write '{spelling}'");
        }
        else if (char.IsLetter(spelling[0]) && !HasItsSpace(token, span))
        {
            string where = token.Type == NOT ? "after it" : "on both sides";
            diagnostics.Error(DiagnosticCode.UnexpectedToken, span, $"'{spelling}' needs white space {where}");
        }
    }

    /// <summary>What a word that is neither a keyword nor a call was probably meant to be.</summary>
    public static string ForWord(SourceSpan word)
    {
        string name = word.Text;
        if (word.Source!.Text.AsSpan(0, word.Start) is [.., not ' ', '-'])
        {
            return "a pointer with a hyphen needs quotes: \"/content-type\"";
        }

        return Spelling.Suggest(name, Literals) ?? $"write /{name} for the field, or \"{name}\" for the text";
    }

    private static bool HasItsSpace(IToken word, SourceSpan span)
    {
        string text = span.Source!.Text;
        return char.IsWhiteSpace(text[span.End]) && (word.Type == NOT || char.IsWhiteSpace(text[span.Start - 1]));
    }
}
