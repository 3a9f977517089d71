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
