using Microsoft.Win32.SafeHandles;
using Rulec.Runtime.Text;

namespace Rulec.Tooling.Following;

/// <summary>
/// A regular file. Each read starts with the last bytes of the one before, which shows a truncation even if the file
/// has since grown past the place. Those bytes and the first ones also tell a copy of it.
/// </summary>
/// <param name="log">The log that its lines belong to.</param>
/// <param name="status">What it is now.</param>
/// <param name="start">Where to start reading.</param>
/// <param name="onTruncation">Called while the place is still the one from before the truncation.</param>
internal sealed class FileSource(Log log, FileStatus status, long start, Action<FileSource> onTruncation)
    : LogSource(log, status)
{
    private const int MarkLength = 4096;

    private readonly byte[] _head = new byte[MarkLength];
    private readonly byte[] _tail = new byte[MarkLength];
    private bool _hasMarks = start == 0;

    /// <summary>How far it has been read.</summary>
    public long Offset { get; private set; } = start;

    private int MarkedLength => (int)Math.Min(Offset, MarkLength);

    public override void Attach(SafeFileHandle handle)
    {
        if (!_hasMarks)
        {
            TakeMarks(handle);
            _hasMarks = true;
        }

        base.Attach(handle);
    }

    /// <summary>The first bytes of a file, for <see cref="StartsLike"/>.</summary>
    public static byte[] HeadOf(SafeFileHandle file) => ReadMark(file, offset: 0, MarkLength);

    /// <summary>Whether another file starts as this one did, as far as both go.</summary>
    public bool StartsLike(byte[] otherHead)
    {
        int length = Math.Min(otherHead.Length, MarkedLength);
        return _hasMarks && length > 0 && _head.AsSpan().StartsWith(otherHead.AsSpan(0, length));
    }

    /// <summary>Whether this file now has the last bytes of another, in the same place.</summary>
    public bool HasEndOf(SafeFileHandle other, long otherLength)
    {
        int length = (int)Math.Min(otherLength, MarkLength);
        long offset = otherLength - length;
        return Handle is { } own && ReadMark(own, offset, length).SequenceEqual(ReadMark(other, offset, length));
    }

    /// <summary>Reads on to the end of a copy, if the copy has what was last read here in the same place.</summary>
    public void FinishFrom(SafeFileHandle copy)
    {
        byte[] buffer = new byte[BlockSize];
        int? count;
        do
        {
            count = TryReadOn(copy, buffer);
        }
        while (count > 0);
    }

    protected override int ReadBlock(SafeFileHandle handle, byte[] buffer)
    {
        if (TryReadOn(handle, buffer) is { } count)
        {
            return count;
        }

        Log.NoteTruncation();
        onTruncation(this);
        Lines.Flush();
        Offset = 0;
        return TryReadOn(handle, buffer) ?? 0;
    }

    private static byte[] ReadMark(SafeFileHandle file, long offset, int length)
    {
        byte[] bytes = new byte[length];
        return bytes[..RandomAccess.Read(file, bytes, offset)];
    }

    /// <summary>Gives the number of new bytes, or null if the file no longer has the last ones.</summary>
    private int? TryReadOn(SafeFileHandle handle, byte[] buffer)
    {
        int known = MarkedLength;
        ReadOnlySpan<byte> bytes = buffer.AsSpan(0, RandomAccess.Read(handle, buffer, Offset - known));
        if (!bytes.StartsWith(_tail.AsSpan(0, known)))
        {
            return null;
        }

        ReadOnlySpan<byte> fresh = bytes[known..];
        ReadOnlySpan<byte> text = Offset == 0 ? Utf8Text.WithoutByteOrderMark(fresh) : fresh;
        Offset += fresh.Length;
        bytes[^MarkedLength..].CopyTo(_tail);
        if (known < MarkLength)
        {
            bytes[..MarkedLength].CopyTo(_head);
        }

        Lines.Add(text);
        return fresh.Length;
    }

    /// <summary>Prepares to start in the middle, where a line may be half written.</summary>
    private void TakeMarks(SafeFileHandle handle)
    {
        Span<byte> tail = _tail.AsSpan(0, MarkedLength);
        if (RandomAccess.Read(handle, tail, Offset - tail.Length) < tail.Length)
        {
            // It was truncated before it could be opened.
            Offset = 0;
            return;
        }

        RandomAccess.Read(handle, _head.AsSpan(0, tail.Length), fileOffset: 0);
        int lineStart = tail.LastIndexOf((byte)'\n') + 1;
        if (lineStart == 0 && Offset > tail.Length)
        {
            Lines.SkipLine();
        }

        Lines.Add(tail[lineStart..]);
    }
}
