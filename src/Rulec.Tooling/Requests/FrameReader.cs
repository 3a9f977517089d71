using System.Buffers.Binary;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Tooling.Input;

namespace Rulec.Tooling.Requests;

/// <summary>The bytes of one request in a binary file, and where in the file they are.</summary>
internal readonly record struct Frame(ReadOnlyMemory<byte> Bytes, InputPosition At);

/// <summary>Reads the requests of a binary file, in memory that depends only on the longest.</summary>
internal sealed class FrameReader(InputSource source, Stream stream, Framing framing, IInputObserver observer)
{
    private const int BlockSize = 64 * 1024;

    private readonly int _maxLength = source.Limits.LineLength;
    private byte[] _bytes = new byte[BlockSize];

    // The bytes from _start to _end are not yet returned, and _offset bytes of the file lie before them.
    private int _start;
    private int _end;
    private long _offset;
    private long _count;
    private bool _isDrained;
    private bool _hasFailed;

    public required Func<double?> FractionDone { get; init; }

    /// <summary>How far reads may grow, while the input has that much at hand.</summary>
    public int MaxReadLength { get; set; } = BlockSize;

    /// <summary>Its memory. Before the first read, it may be given that of an earlier reader.</summary>
    public byte[] Buffer
    {
        get => _bytes;
        set => _bytes = value;
    }

    private int Unread => _end - _start;

    private InputPosition Position => new(
        framing == Framing.Bare
            ? source.Name
            : FormattableString.Invariant($"{source.Name}(request {_count + 1} at byte {_offset})"),
        Line: 0);

    /// <summary>
    /// Waits for a request, and gives it with all the others that are in memory by then. They are valid until the next
    /// read. What is cut or too long is reported, and not given.
    /// </summary>
    public bool TryRead(List<Frame> frames)
    {
        frames.Clear();
        if (framing == Framing.Bare)
        {
            return !_isDrained && TryReadBare(frames);
        }

        while (true)
        {
            long length = BinaryPrimitives.TryReadUInt32BigEndian(_bytes.AsSpan(_start.._end), out uint n) ? n : 0;
            if (length <= Math.Min(_maxLength, Unread - RequestForm.PrefixLength))
            {
                frames.Add(new Frame(_bytes.AsMemory(_start + RequestForm.PrefixLength, (int)length), Position));
                Pass(RequestForm.PrefixLength + (int)length);
                _count++;
            }
            else if (frames.Count > 0)
            {
                return true;
            }
            else if (length > _maxLength)
            {
                SkipTooLong(RequestForm.PrefixLength + length);
            }
            else if (!TryFill())
            {
                ReportIfCut(length);
                return false;
            }
        }
    }

    private bool TryReadBare(List<Frame> frames)
    {
        while (Unread <= _maxLength && TryFill())
        {
        }

        _isDrained = true;
        if (Unread > _maxLength)
        {
            ReportTooLong();
        }
        else if (!_hasFailed)
        {
            frames.Add(new Frame(_bytes.AsMemory(0, _end), Position));
        }

        return frames.Count > 0;
    }

    private void SkipTooLong(long length)
    {
        ReportTooLong();
        do
        {
            int passed = (int)Math.Min(length, Unread);
            Pass(passed);
            length -= passed;
        }
        while (length > 0 && TryFill());
        _count++;
    }

    private void ReportTooLong() =>
        observer.BadInput(Position, $"the request is longer than {Prose.Count(_maxLength, "byte")}");

    private void ReportIfCut(long length)
    {
        if (Unread > 0 && !_hasFailed)
        {
            string lack = Unread < RequestForm.PrefixLength
                ? "within its length"
                : $"{Prose.Count(RequestForm.PrefixLength + length - Unread, "byte")} before the request does";
            observer.BadInput(Position, $"the request is cut: the file ends {lack}");
        }
    }

    private void Pass(int length)
    {
        _start += length;
        _offset += length;
    }

    // The buffer grows with what arrives, and not with what a length promises.
    private bool TryFill()
    {
        if (_isDrained)
        {
            return false;
        }

        bool wasFull = _end == _bytes.Length;
        if (_start > 0)
        {
            _bytes.AsSpan(_start, Unread).CopyTo(_bytes);
            (_start, _end) = (0, Unread);
        }

        if (_end == _bytes.Length || (wasFull && _bytes.Length < MaxReadLength))
        {
            Array.Resize(ref _bytes, 2L * _bytes.Length >= _maxLength ? _maxLength + BlockSize : 2 * _bytes.Length);
        }

        observer.Reading(new InputPosition(source.Name, Line: 0), FractionDone());
        try
        {
            int count = stream.Read(_bytes.AsSpan(_end));
            _end += count;
            _isDrained = count == 0;
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            observer.BadInput(Position, FileErrors.Describe(exception));
            (_isDrained, _hasFailed) = (true, true);
        }

        return !_isDrained;
    }
}
