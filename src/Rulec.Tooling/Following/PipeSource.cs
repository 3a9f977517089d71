using Microsoft.Win32.SafeHandles;

namespace Rulec.Tooling.Following;

/// <summary>A named pipe, which outlives its writers, or standard input.</summary>
internal sealed class PipeSource(Log log, FileStatus status) : LogSource(log, status)
{
    /// <summary>Whether the last read found that it has no writer, or failed.</summary>
    public bool HasEnded
    {
        get => field || !IsOpen;
        private set;
    }

    protected override int ReadBlock(SafeFileHandle handle, byte[] buffer)
    {
        int? count = Linux.ReadReady(handle, buffer);
        HasEnded = count == 0;
        if (HasEnded)
        {
            Lines.Flush();
        }

        Lines.Add(buffer.AsSpan(0, count ?? 0));
        return count ?? 0;
    }
}
