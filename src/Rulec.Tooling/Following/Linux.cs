using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Rulec.Runtime.Time;

namespace Rulec.Tooling.Following;

/// <summary>
/// The system calls that following needs. .NET does not tell one file from another, cannot open or read a pipe without
/// waiting, and takes a lock on what it opens, which would stop a writer that locks its log.
/// </summary>
internal static class Linux
{
    private const string Library = "libc";

    private const int CurrentFolder = -100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF;
    private const uint BirthField = 0x800;
    private const int KindMask = 0xF000;
    private const int PipeKind = 0x1000;
    private const int FolderKind = 0x4000;
    private const int RegularKind = 0x8000;
    private const int SocketKind = 0xC000;

    private const int NonBlocking = 0x800;
    private const int CloseOnExec = 0x80000;
    private const short Readable = 1;

    private const int NoSuchFile = 2;
    private const int Interrupted = 4;
    private const int WouldBlock = 11;
    private const int PermissionDenied = 13;
    private const int NotAFolder = 20;

    private const int HangUp = 1;
    private const int User1 = 10;
    private const int User2 = 12;
    private const int Alarm = 14;
    private const nint DefaultAction = 0;
    private const nint IgnoreAction = 1;

    private const int SocketLevel = 1;
    private const int MemoryInfo = 55;
    private const int DropsIndex = 8;

    public static SafeFileHandle StandardInput => new(0, ownsHandle: false);

    /// <summary>The status of what a path leads to, through any links, or null if there is nothing.</summary>
    public static FileStatus? StatusOf(string path)
    {
        if (Statx(CurrentFolder, Terminated(path), 0, BasicFields | BirthField, out StatxResult result) == 0)
        {
            return result.ToStatus();
        }

        return Marshal.GetLastPInvokeError() is NoSuchFile or NotAFolder ? null : throw LastError();
    }

    public static FileStatus StatusOf(SafeFileHandle file) =>
        Statx(DescriptorOf(file), Terminated(""), EmptyPath, BasicFields | BirthField, out StatxResult result) == 0
            ? result.ToStatus()
            : throw LastError();

    public static SafeFileHandle OpenToRead(string path) => Open(Terminated(path), NonBlocking | CloseOnExec) switch
    {
        < 0 => throw LastError(),
        int descriptor => new SafeFileHandle(descriptor, ownsHandle: true),
    };

    /// <summary>Reads what a pipe holds now. Gives null if it is empty, and 0 if its writers have gone too.</summary>
    public static int? ReadReady(SafeFileHandle pipe, byte[] buffer)
    {
        var request = new PollRequest { Descriptor = DescriptorOf(pipe), Events = Readable };
        if (Poll(ref request, count: 1, milliseconds: 0) <= 0)
        {
            return null;
        }

        int count = (int)Read(request.Descriptor, buffer, buffer.Length);
        if (count >= 0)
        {
            return count;
        }

        return Marshal.GetLastPInvokeError() is WouldBlock or Interrupted ? null : throw LastError();
    }

    /// <summary>Undoes <c>nohup</c>, since .NET does not handle a signal that the process was told to ignore.</summary>
    public static void StopIgnoringHangUp() => Signal(HangUp, DefaultAction);

    /// <summary>Ignores the signals that scripts send to a log's programs, and that a program in Go outlives.</summary>
    public static void IgnoreUserSignals() =>
        Array.ForEach([User1, User2, Alarm], signal => Signal(signal, IgnoreAction));

    /// <summary>How many datagrams a socket has had no room for, or 0 where the system does not say.</summary>
    public static uint DropsOf(Socket socket)
    {
        Span<uint> info = stackalloc uint[DropsIndex + 1];
        try
        {
            socket.GetRawSocketOption(SocketLevel, MemoryInfo, MemoryMarshal.AsBytes(info));
            return info[DropsIndex];
        }
        catch (SocketException)
        {
            return 0;
        }
    }

    private static int DescriptorOf(SafeFileHandle file) => (int)file.DangerousGetHandle();

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    private static Exception LastError() => Marshal.GetLastPInvokeError() switch
    {
        NoSuchFile => new FileNotFoundException(),
        PermissionDenied => new UnauthorizedAccessException(),
        int error => new IOException(Marshal.GetPInvokeErrorMessage(error)),
    };

    [DllImport(Library, EntryPoint = "statx", SetLastError = true)]
    private static extern int Statx(int folder, byte[] path, int flags, uint fields, out StatxResult result);

    [DllImport(Library, EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport(Library, EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport(Library, EntryPoint = "read", SetLastError = true)]
    private static extern nint Read(int descriptor, [Out] byte[] buffer, nint length);

    [DllImport(Library, EntryPoint = "signal")]
    private static extern nint Signal(int signal, nint action);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short ReturnedEvents;
    }

    /// <summary>The kernel's <c>struct statx</c>, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct StatxResult
    {
        [FieldOffset(0)] public uint Fields;
        [FieldOffset(16)] public uint Links;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(80)] public long BornSeconds;
        [FieldOffset(88)] public int BornNanoseconds;
        [FieldOffset(112)] public long ModifiedSeconds;
        [FieldOffset(120)] public int ModifiedNanoseconds;
        [FieldOffset(136)] public ulong Device;

        public readonly FileStatus ToStatus()
        {
            FileKind kind = (Mode & KindMask) switch
            {
                RegularKind => FileKind.Regular,
                PipeKind => FileKind.Pipe,
                FolderKind => FileKind.Folder,
                SocketKind => FileKind.Socket,
                _ => FileKind.Other,
            };
            long modified = new Instant(ModifiedSeconds, ModifiedNanoseconds).UnixNanoseconds;
            return new FileStatus(new FileId(Device, Inode), kind, Size, modified)
            {
                Born = (Fields & BirthField) == 0 ? 0 : new Instant(BornSeconds, BornNanoseconds).UnixNanoseconds,
                IsDeleted = Links == 0,
            };
        }
    }
}
