using System.Globalization;
using Rulec.Runtime.Errors;
using YamlDotNet.Core;

namespace Rulec.Yaml;

/// <summary>
/// Finds where each character of a scalar stands in its file. Folding and indentation change only white space, so the
/// other characters pair up in order, each with itself or with its escape.
/// </summary>
internal sealed class ScalarOffsets
{
    private const string WhiteSpace = " \t\r\n";

    private readonly string _written;
    private readonly ScalarStyle _style;
    private int _position;

    private ScalarOffsets(string written, ScalarStyle style) => (_written, _style) = (written, style);

    private ReadOnlySpan<char> Rest => _written.AsSpan(_position);

    /// <summary>An offset in the file for each character, and one for the end.</summary>
    public static int[] Of(YamlScalar scalar)
    {
        SourceSpan span = scalar.Embedding?.Written ?? scalar.Span;
        var reader = new ScalarOffsets(span.Text, scalar.Style);
        reader.SkipOpening();

        string text = scalar.Text;
        int[] offsets = new int[text.Length + 1];
        for (int index = 0; index < text.Length; index++)
        {
            offsets[index] = span.Start + reader.Pass(text[index]);
        }

        offsets[^1] = span.Start + reader._position;
        return scalar.Embedding is var (_, inFile) ? Array.ConvertAll(offsets, offset => inFile[offset]) : offsets;
    }

    /// <summary>Goes past an anchor, a tag, and the quote or the header of a block.</summary>
    private void SkipOpening()
    {
        while (Rest is ['&' or '!', ..] && Rest.IndexOfAny(WhiteSpace) is > 0 and int length)
        {
            Advance(length);
            Advance(Rest.IndexOfAnyExcept(WhiteSpace));
        }

        Advance(_style switch
        {
            ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted => 1,
            ScalarStyle.Literal or ScalarStyle.Folded => Rest.IndexOf('\n') + 1,
            _ => 0,
        });
    }

    /// <summary>Goes past what stands for a character, and gives where that starts.</summary>
    private int Pass(char character)
    {
        bool isWhite = WhiteSpace.Contains(character, StringComparison.Ordinal);
        while (!isWhite && IsAtWhiteSpace())
        {
            Advance(UnitLength());
        }

        // One long escape stands for both halves of a surrogate pair.
        int start = _position;
        bool isHalfOfEscape = char.IsHighSurrogate(character) && Rest.StartsWith(@"\U");
        if (isWhite ? IsAtWhiteSpace() : !isHalfOfEscape)
        {
            Advance(UnitLength());
        }

        return start;
    }

    private bool IsAtWhiteSpace() => Rest[..UnitLength()] switch
    {
        [char only] => WhiteSpace.Contains(only, StringComparison.Ordinal),
        ['\\', char letter] => letter is 'n' or 'r' or 't' || WhiteSpace.Contains(letter, StringComparison.Ordinal),
        ['\\', _, .. var hex] =>
            int.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out int code)
                && code is ' ' or '\t' or '\r' or '\n',
        _ => false,
    };

    private int UnitLength() => Math.Min(Rest.Length, (_style, Rest.Length > 1 ? Rest[0] : ' ') switch
    {
        (ScalarStyle.SingleQuoted, '\'') => "''".Length,
        (ScalarStyle.DoubleQuoted, '\\') => Rest[1] switch
        {
            'x' => @"\x00".Length,
            'u' => @"\u0000".Length,
            'U' => @"\U00000000".Length,
            _ => @"\n".Length,
        },
        _ => 1,
    });

    private void Advance(int length) => _position += Math.Clamp(length, 0, Rest.Length);
}
