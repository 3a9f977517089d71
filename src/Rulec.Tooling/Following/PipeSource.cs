using Microsoft.Win32.SafeHandles;

namespace Rulec.Tooling.Following;

/// <summary>A named pipe, which outlives its writers, or standard input.</summary>
internal sealed class PipeSource(Log log, FileStatus status) : LogSource(log, status)
{
    protected override int ReadBlock(SafeFileHandle handle, byte[] buffer)
    {
        int? count = Linux.ReadReady(handle, buffer);
        if (count == 0)
        {
            Lines.Flush();
        }

        Lines.Add(buffer.AsSpan(0, count ?? 0));
        return count ?? 0;
    }
}
