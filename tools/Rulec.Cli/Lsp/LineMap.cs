using Rulec.Tooling.Editing;

namespace Rulec.Cli.Lsp;

/// <summary>
/// Turns offsets to positions and back. The protocol, unlike the compiler, ends a line at a lone CR too.
/// </summary>
internal sealed class LineMap
{
    private readonly List<int> _starts = [0];
    private readonly string _text;

    public LineMap(string text)
    {
        _text = text;
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] == '\n' || (text[index] == '\r' && !text.AsSpan(index).StartsWith("\r\n")))
            {
                _starts.Add(index + 1);
            }
        }
    }

    /// <summary>A position past the end of its line, or of the text, stands for that end.</summary>
    public int OffsetOf(Position position)
    {
        if (position.Line < 0 || position.Line >= _starts.Count)
        {
            return position.Line < 0 ? 0 : _text.Length;
        }

        return _starts[position.Line] + Math.Clamp(position.Character, 0, LengthOf(position.Line));
    }

    public TextRange ToText(LspRange range)
    {
        (int start, int end) = (OffsetOf(range.Start), OffsetOf(range.End));
        return TextRange.Between(Math.Min(start, end), Math.Max(start, end));
    }

    /// <summary>The range, grown where it would hold half of a surrogate pair.</summary>
    public LspRange ToLsp(TextRange range) => new(
        PositionOf(IsInPair(range.Start) ? range.Start - 1 : range.Start),
        PositionOf(IsInPair(range.End) ? range.End + 1 : range.End));

    private bool IsInPair(int offset) =>
        offset > 0 && offset < _text.Length && char.IsSurrogatePair(_text[offset - 1], _text[offset]);

    private Position PositionOf(int offset)
    {
        int found = _starts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        return new Position(line, Math.Min(offset - _starts[line], LengthOf(line)));
    }

    private int LengthOf(int line)
    {
        int end = line + 1 < _starts.Count ? _starts[line + 1] : _text.Length;
        return _text.AsSpan(_starts[line]..end).TrimEnd("\r\n").Length;
    }
}
