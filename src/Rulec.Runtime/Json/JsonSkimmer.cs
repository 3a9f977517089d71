using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Rulec.Runtime.Json;

/// <summary>
/// Takes a few fields from a JSON object, and checks the rest without making tokens of it. It accepts nothing that the
/// framework's reader would refuse. It gives up on bad JSON and on rare forms alike, and the reader then decides.
/// </summary>
/// <remarks>Each step takes a position and gives the one after what it passed, or <see cref="GaveUp"/>.</remarks>
internal static class JsonSkimmer
{
    public const int MaxDepth = 32;

    /// <summary>It lies outside any text, so every later step gives up too.</summary>
    public const int GaveUp = -1;
    private const int HexDigits = 4;

    /// <summary>If it gives up, the map has those of the wanted fields that came before.</summary>
    public static bool TrySkim(ReadOnlySpan<byte> json, ValueMap map, FieldSelection wanted)
    {
        int position = Expect(json, 0, '{');
        while (true)
        {
            int nameStart = Expect(json, SkipSpaces(json, position), '"');
            int nameEnd = SkipPlainText(json, nameStart);
            int start = SkipSpaces(json, Expect(json, Expect(json, nameEnd, '"'), ':'));
            position = SkipValue(json, start, depth: 1);
            if (position == GaveUp)
            {
                return false;
            }

            if (wanted.Find(json[nameStart..nameEnd]) is { } key)
            {
                map[key] = JsonValueReader.Parse(json[start..position]);
            }

            position = SkipSpaces(json, position);
            if (At(json, position) != ',')
            {
                return Expect(json, position, '}') == json.Length;
            }

            position++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipValue(ReadOnlySpan<byte> json, int position, int depth) => At(json, position) switch
    {
        '"' => SkipString(json, position),
        '{' or '[' => depth < MaxDepth ? SkipContainer(json, position, depth + 1) : GaveUp,
        't' => SkipWord(json, position, "true"u8),
        'f' => SkipWord(json, position, "false"u8),
        'n' => SkipWord(json, position, "null"u8),
        _ => SkipNumber(json, position),
    };

    private static int SkipContainer(ReadOnlySpan<byte> json, int position, int depth)
    {
        bool isObject = At(json, position) == '{';
        char end = isObject ? '}' : ']';
        if (At(json, position + 1) == end)
        {
            return position + 2;
        }

        do
        {
            position = SkipSpaces(json, position + 1);
            position = isObject ? SkipSpaces(json, Expect(json, SkipString(json, position), ':')) : position;
            position = SkipSpaces(json, SkipValue(json, position, depth));
        }
        while (At(json, position) == ',');
        return Expect(json, position, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipString(ReadOnlySpan<byte> json, int position)
    {
        position = Expect(json, position, '"');
        while (true)
        {
            position = SkipPlainText(json, position);
            if (At(json, position) != '\\')
            {
                return Expect(json, position, '"');
            }

            position = SkipEscape(json, position + 1);
        }
    }

    private static int SkipEscape(ReadOnlySpan<byte> json, int position)
    {
        if (At(json, position) != 'u')
        {
            return At(json, position) is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't' ? position + 1 : GaveUp;
        }

        int end = position + 1;
        while (end <= position + HexDigits && char.IsAsciiHexDigit(At(json, end)))
        {
            end++;
        }

        return end > position + HexDigits ? end : GaveUp;
    }

    /// <summary>Stops at a quote, a backslash or a control character. Most texts are too short for a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipPlainText(ReadOnlySpan<byte> json, int position)
    {
        for (; position >= 0 && position <= json.Length - Vector128<byte>.Count; position += Vector128<byte>.Count)
        {
            var block = Vector128.Create(json.Slice(position, Vector128<byte>.Count));
            Vector128<byte> stops = Vector128.Equals(block, Vector128.Create((byte)'"'))
                | Vector128.Equals(block, Vector128.Create((byte)'\\'))
                | Vector128.LessThan(block, Vector128.Create((byte)' '));
            if (stops.ExtractMostSignificantBits() is not 0 and uint bits)
            {
                return position + BitOperations.TrailingZeroCount(bits);
            }
        }

        while (At(json, position) is >= ' ' and not ('"' or '\\'))
        {
            position++;
        }

        return position;
    }

    public static int SkipNumber(ReadOnlySpan<byte> json, int position)
    {
        position += At(json, position) == '-' ? 1 : 0;
        position = At(json, position) == '0' ? position + 1 : SkipDigits(json, position);
        position = At(json, position) == '.' ? SkipDigits(json, position + 1) : position;
        return At(json, position) is 'e' or 'E'
            ? SkipDigits(json, position + (At(json, position + 1) is '+' or '-' ? 2 : 1))
            : position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipDigits(ReadOnlySpan<byte> json, int start)
    {
        int position = start;
        while (char.IsAsciiDigit(At(json, position)))
        {
            position++;
        }

        return position > start ? position : GaveUp;
    }

    public static int SkipWord(ReadOnlySpan<byte> json, int position, ReadOnlySpan<byte> word) =>
        json[position..].StartsWith(word) ? position + word.Length : GaveUp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpaces(ReadOnlySpan<byte> json, int position)
    {
        while (At(json, position) == ' ')
        {
            position++;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Expect(ReadOnlySpan<byte> json, int position, char expected) =>
        At(json, position) == expected ? position + 1 : GaveUp;

    /// <summary>The byte at a position, or 0 outside the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static char At(ReadOnlySpan<byte> json, int position) =>
        (uint)position < (uint)json.Length ? (char)json[position] : '\0';
}
