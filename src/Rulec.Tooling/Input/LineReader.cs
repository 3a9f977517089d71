using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Rulec.Diagnostics;
using Rulec.Files;

namespace Rulec.Tooling.Input;

/// <summary>Reads an input line by line, in memory that depends only on the longest line.</summary>
internal sealed class LineReader : IDisposable
{
    private const int BlockSize = 64 * 1024;

    private readonly Stream _raw;
    private readonly long _rawLength;
    private readonly Stream _text;
    private byte[] _bytes = new byte[BlockSize];

    // A line's characters start at the same index as its bytes. Those before _widened are already there.
    private char[] _characters = [];
    private int _widened;

    // The bytes from _start to _end are not yet returned, and those before _searched hold no line break.
    private int _start;
    private int _lineStart;
    private int _searched;
    private int _end;
    private long _lineNumber;
    private long _bytesRead;
    private bool _isDrained;
    private bool _isSkippingLine;

    private LineReader(InputSource source, Stream raw, IInputObserver observer)
    {
        Source = source;
        _raw = raw;
        _rawLength = raw.CanSeek ? raw.Length : 0;
        _text = TextStreams.ToUtf8(PackedStreams.Unpack(raw), source.Encoding);
        MaxLineLength = source.Limits.LineLength;
        Observer = observer;
    }

    public InputSource Source { get; }

    public IInputObserver Observer { get; }

    public int MaxLineLength { get; }

    /// <summary>Whether the last read gave a piece of a line, and more of that line is to come.</summary>
    public bool IsMidLine { get; private set; }

    /// <summary>Where the last line came from.</summary>
    public InputPosition Position => new(Source.Name, _lineNumber);

    /// <summary>The text that is in memory but not yet returned. It is valid until the next read.</summary>
    public ReadOnlyMemory<byte> Unread => _bytes.AsMemory(_start, _end - _start);

    /// <summary>How many bytes of text lie before the next line.</summary>
    public long Offset => _bytesRead - (_end - _start);

    /// <summary>How far reads may grow, while the input has that much at hand.</summary>
    public int MaxReadLength { get; set; } = BlockSize;

    /// <summary>Opens an input, or gives null after telling the observer why it cannot.</summary>
    public static LineReader? TryOpen(InputSource source, IInputObserver observer)
    {
        Stream? raw = null;
        try
        {
            raw = source.Open();
            return new LineReader(source, raw, observer);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            raw?.Dispose();
            observer.BadInput(new InputPosition(source.Name, 0), FileErrors.Describe(exception));
            return null;
        }
    }

    /// <summary>
    /// The next line as UTF-8, without its <c>\n</c> or <c>\r\n</c>. It is valid until the next read.
    /// </summary>
    /// <param name="line">The line, or a piece of it.</param>
    /// <param name="pieceLength">
    /// A longer line that opens a JSON array comes in pieces of at least this length: see <see cref="IsMidLine"/>.
    /// </param>
    public bool TryReadBytes(out ReadOnlySpan<byte> line, int pieceLength = int.MaxValue)
    {
        while (true)
        {
            int found = _bytes.AsSpan(_searched, _end - _searched).IndexOf((byte)'\n');
            if (found < 0 && !_isDrained)
            {
                _searched = _end;
                if (_end - _start >= pieceLength && TryTakePiece(out line))
                {
                    return true;
                }

                Fill();
                continue;
            }

            int lineEnd = found < 0 ? _end : _searched + found;
            line = _bytes.AsSpan(_start, lineEnd - _start);
            if (found < 0 && line.IsEmpty && !_isSkippingLine && !IsMidLine)
            {
                return false;
            }

            _lineStart = _start;
            _start = _searched = Math.Min(lineEnd + 1, _end);
            if (IsMidLine)
            {
                IsMidLine = false;
                return true;
            }

            _lineNumber++;
            if (!_isSkippingLine && line.Length <= MaxLineLength)
            {
                line = line.EndsWith((byte)'\r') ? line[..^1] : line;
                return true;
            }

            _isSkippingLine = false;
            Observer.BadInput(Position, $"the line is longer than {Prose.Count(MaxLineLength, "byte")}");
        }
    }

    /// <summary>The next line as text, valid until the next read. Bytes that are not UTF-8 are reported.</summary>
    public bool TryReadText(out ReadOnlyMemory<char> line)
    {
        if (!TryReadBytes(out ReadOnlySpan<byte> bytes))
        {
            line = default;
            return false;
        }

        if (_lineNumber == 1 && _isDrained && bytes.Contains((byte)'\r'))
        {
            Observer.OddInput(Position, "the whole input is one line: a carriage return alone does not end a line");
        }

        int length = _lineStart + bytes.Length < _widened ? bytes.Length : Decode(bytes);
        line = _characters.AsMemory(_lineStart, length);
        return true;
    }

    /// <summary>Passes over whole lines at the start of <see cref="Unread"/>.</summary>
    public void Skip(int length, int lineCount)
    {
        _searched = _start += length;
        _lineNumber += lineCount;
    }

    public void Dispose() => _text.Dispose();

    /// <summary>Gives the last line's length in characters. The ASCII after it is widened in the same pass.</summary>
    private int Decode(ReadOnlySpan<byte> line)
    {
        if (_characters.Length < _bytes.Length)
        {
            _characters = new char[_bytes.Length];
        }

        Span<char> characters = _characters.AsSpan(_lineStart);
        Ascii.ToUtf16(_bytes.AsSpan(_lineStart.._end), characters, out int length);
        _widened = _lineStart + length;
        if (length >= line.Length)
        {
            return line.Length;
        }

        if (Utf8.ToUtf16(line, characters, out _, out length, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            length = Encoding.UTF8.GetChars(line, characters);
            Observer.OddInput(Position, TextStreams.InvalidText);
        }

        return length;
    }

    private bool TryTakePiece(out ReadOnlySpan<byte> piece)
    {
        piece = _bytes.AsSpan(_start.._end);
        if (!IsMidLine && (_isSkippingLine || piece.TrimStart(" \t"u8) is not [(byte)'[', ..]))
        {
            return false;
        }

        _lineNumber += IsMidLine ? 0 : 1;
        _start = _end;
        return IsMidLine = true;
    }

    private void Fill()
    {
        _widened = 0;
        MakeRoom();
        Observer.Reading(Position, _rawLength > 0 ? Math.Min(1, (double)_raw.Position / _rawLength) : null);
        try
        {
            int count = _text.Read(_bytes.AsSpan(_end));
            _end += count;
            _bytesRead += count;
            _isDrained = count == 0;
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            Observer.BadInput(Position with { Line = _lineNumber + 1 }, FileErrors.Describe(exception));
            _isDrained = true;

            // What is left is only the start of a line.
            _start = _searched = _end;
        }
    }

    private void MakeRoom()
    {
        bool wasFull = _end == _bytes.Length;
        if (_end - _start > MaxLineLength)
        {
            _isSkippingLine = true;
            _bytes = new byte[BlockSize];
            _start = _searched = _end = 0;
        }

        if (_start > 0)
        {
            _bytes.AsSpan(_start, _end - _start).CopyTo(_bytes);
            _searched = _end -= _start;
            _start = 0;
        }

        if (_end == _bytes.Length || (wasFull && _bytes.Length < MaxReadLength))
        {
            // The last step goes all the way, or two buffers of nearly the limit would be alive at once.
            bool isLast = 2L * _bytes.Length >= MaxLineLength;
            Array.Resize(ref _bytes, isLast ? MaxLineLength + BlockSize : 2 * _bytes.Length);
        }
    }
}
