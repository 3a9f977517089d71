using System.Buffers;
using Microsoft.Win32.SafeHandles;
using Rulec.Files;

namespace Rulec.Tooling.Following;

/// <summary>One file or pipe of a log. It keeps its place while it is closed.</summary>
internal abstract class LogSource(Log log, FileStatus status) : IDisposable
{
    protected const int BlockSize = 64 * 1024;

    public Log Log { get; } = log;

    /// <summary>What it was when it was first seen.</summary>
    public FileStatus Status { get; } = status;

    public LineAssembler Lines { get; } = new(log);

    public bool IsOpen => Handle is not null;

    /// <summary>The timestamp of the last poll that found it under any name.</summary>
    public long LastSeen { get; set; }

    /// <summary>The timestamp of the last poll that found it where the patterns look, or read from it.</summary>
    public long LastWanted { get; set; }

    /// <summary>The timestamp of the last poll that found it under the name of its log, or read from it.</summary>
    public long LastActive { get; set; }

    protected SafeFileHandle? Handle { get; private set; }

    /// <summary>Takes over a handle on it.</summary>
    public virtual void Attach(SafeFileHandle handle) => Handle = handle;

    /// <summary>Reads what there is, and stops soon after the limit. Gives the number of bytes.</summary>
    public long Read(long limit)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(BlockSize);
        long total = 0;
        try
        {
            while (total < limit && Handle is { } handle && ReadBlock(handle, buffer) is > 0 and int count)
            {
                total += count;
            }
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            Log.Fail(exception);
            Dispose();
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return total;
    }

    /// <summary>Whether it is open but has no name left, so that only this handle may be keeping its space.</summary>
    public bool IsDeleted()
    {
        try
        {
            return Handle is not null && Linux.StatusOf(Handle).IsDeleted;
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            // The next read reports it.
            return false;
        }
    }

    public void Dispose()
    {
        Handle?.Dispose();
        Handle = null;
    }

    /// <summary>Passes the next bytes to <see cref="Lines"/>, and says how many there were.</summary>
    protected abstract int ReadBlock(SafeFileHandle handle, byte[] buffer);
}
