using System.Buffers;
using System.Text;
using Rulec.Diagnostics;

namespace Rulec.Tooling.Following;

/// <summary>Makes lines of bytes that arrive in pieces, and keeps a half-written line until the rest comes.</summary>
internal sealed class LineAssembler(Log log)
{
    /// <summary>The most bytes of a line that are kept.</summary>
    public const int MaxLineLength = 16 * 1024 * 1024;

    // Buffers that one long line made larger than this are let go after it.
    private const int MaxKeptLength = 128 * 1024;

    private ArrayBufferWriter<byte> _unfinished = new();
    private char[] _characters = [];
    private bool _isCut;
    private bool _isSkipping;

    public bool HasUnfinished => _unfinished.WrittenCount > 0;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        for (int end; (end = bytes.IndexOf((byte)'\n')) >= 0; bytes = bytes[(end + 1)..])
        {
            if (_unfinished.WrittenCount == 0 && !_isSkipping)
            {
                Deliver(WithoutHole(bytes[..end]));
            }
            else
            {
                Keep(bytes[..end]);
                Flush();
            }
        }

        Keep(bytes);
    }

    /// <summary>Drops the bytes up to the next line break, as the start of their line is not known.</summary>
    public void SkipLine() => _isSkipping = true;

    /// <summary>Ends the half-written line, if there is one.</summary>
    public void Flush()
    {
        if (_isCut)
        {
            log.Fail($"a line was cut to its first {Prose.Count(MaxLineLength, "byte")}");
        }

        if (_unfinished.WrittenCount > 0)
        {
            Deliver(_unfinished.WrittenSpan);
        }

        (_isCut, _isSkipping) = (false, false);
        _unfinished.ResetWrittenCount();
        if (_unfinished.Capacity > MaxKeptLength)
        {
            (_unfinished, _characters) = (new ArrayBufferWriter<byte>(), []);
        }
    }

    // After a truncation, a writer that does not append goes on where it was, and what lies before reads as zeros.
    private static ReadOnlySpan<byte> WithoutHole(ReadOnlySpan<byte> start) => start.TrimStart((byte)0);

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        if (!_isSkipping)
        {
            bytes = _unfinished.WrittenCount == 0 ? WithoutHole(bytes) : bytes;
            int room = MaxLineLength - _unfinished.WrittenCount;
            _isCut |= bytes.Length > room;
            _unfinished.Write(bytes[..Math.Min(bytes.Length, room)]);
        }
    }

    private void Deliver(ReadOnlySpan<byte> line)
    {
        line = line.EndsWith((byte)'\r') ? line[..^1] : line;
        if (_characters.Length < line.Length)
        {
            _characters = new char[Math.Max(line.Length, 2 * _characters.Length)];
        }

        log.Deliver(_characters.AsMemory(0, Encoding.UTF8.GetChars(line, _characters)));
    }
}
