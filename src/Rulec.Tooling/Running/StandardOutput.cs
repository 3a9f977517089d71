using Microsoft.Win32.SafeHandles;

namespace Rulec.Tooling.Running;

internal static class StandardOutput
{
    private const int Descriptor = 1;

    /// <summary>A stream that throws when the reader of a pipe has gone. The console's own stream hides that.</summary>
    public static Stream Open()
    {
        if (Console.IsOutputRedirected && !OperatingSystem.IsWindows())
        {
            var direct =
                new FileStream(new SafeFileHandle(Descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!direct.CanSeek)
            {
                return direct;
            }
        }

        return Console.OpenStandardOutput();
    }
}
