using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Json;

/// <summary>
/// The escapes of JSON strings. System.Text.Json throws on half a surrogate pair, which truncated log messages hold,
/// and escapes far more than JSON requires, which the original engines do not.
/// </summary>
internal static class JsonEscapes
{
    private const int HexDigits = 4;
    private const int NumberedLength = 2 + HexDigits;

    /// <summary>Decodes the inside of a string whose escapes a JSON reader has already checked.</summary>
    public static string Decode(ReadOnlySpan<byte> escaped)
    {
        var text = new StringBuilder(escaped.Length);
        while (escaped.IndexOf((byte)'\\') is >= 0 and int backslash)
        {
            text.Append(Encoding.UTF8.GetString(escaped[..backslash]));
            char letter = (char)escaped[backslash + 1];
            escaped = escaped[(backslash + 2)..];
            if (letter == 'u')
            {
                text.Append(
                    (char)ushort.Parse(escaped[..HexDigits], NumberStyles.HexNumber, CultureInfo.InvariantCulture));
                escaped = escaped[HexDigits..];
            }
            else
            {
                text.Append(CharacterFor(letter));
            }
        }

        return Utf8Text.WithoutLoneSurrogates(text.Append(Encoding.UTF8.GetString(escaped)).ToString());
    }

    /// <summary>Whether JSON, valid or not, has an escape that <see cref="Decode"/> would give U+FFFD for.</summary>
    public static bool HasLoneSurrogate(ReadOnlySpan<byte> json)
    {
        // Most lines have no escape at all, and one byte is quicker to look for than two.
        json = json.IndexOf((byte)'\\') is >= 0 and int first ? json[first..] : [];
        while (json.IndexOf(@"\u"u8) is >= 0 and int start)
        {
            // After an odd number of backslashes, this one is itself escaped.
            int backslashesBefore = start - json[..start].TrimEnd((byte)'\\').Length;
            json = json[start..];
            if (int.IsOddInteger(backslashesBefore) || UnitAt(json) is not { } unit || !char.IsSurrogate(unit))
            {
                json = json[@"\u".Length..];
            }
            else if (UnitAt(json[NumberedLength..]) is { } next && char.IsSurrogatePair(unit, next))
            {
                json = json[(2 * NumberedLength)..];
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Appends text in quotes, escaping only what JSON requires and the caller asks for.</summary>
    public static StringBuilder AppendJsonString(
        this StringBuilder json,
        ReadOnlySpan<char> text,
        SearchValues<char>? escapedByNumber = null,
        bool upperCaseHex = false)
    {
        json.Append('"');
        foreach (char character in text)
        {
            if (escapedByNumber?.Contains(character) == true)
            {
                json.Append(NumberedEscapeFor(character, upperCaseHex));
            }
            else if (character >= ' ' && character is not ('"' or '\\'))
            {
                json.Append(character);
            }
            else
            {
                json.Append(EscapeFor(character, upperCaseHex));
            }
        }

        return json.Append('"');
    }

    /// <summary>The unit of the numbered escape that some text starts with, if it does.</summary>
    private static char? UnitAt(ReadOnlySpan<byte> text) =>
        text is [(byte)'\\', (byte)'u', _, _, _, _, ..]
        && ushort.TryParse(
            text[2..NumberedLength], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort unit)
            ? (char)unit
            : null;

    private static char CharacterFor(char letter) => letter switch
    {
        'b' => '\b',
        'f' => '\f',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        _ => letter,
    };

    private static string EscapeFor(char character, bool upperCaseHex) => character switch
    {
        '"' => "\\\"",
        '\\' => @"\\",
        '\b' => @"\b",
        '\f' => @"\f",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => NumberedEscapeFor(character, upperCaseHex),
    };

    private static string NumberedEscapeFor(char character, bool upperCaseHex) =>
        @"\u" + ((int)character).ToString(upperCaseHex ? "X4" : "x4", CultureInfo.InvariantCulture);
}
