namespace Rulec.Files;

/// <summary>Tells the formats that are not text by the bytes that they start with.</summary>
internal static class FileMarks
{
    private const int TarMarkOffset = 257;

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>A frame of data, or a frame to skip, which pzstd writes first.</summary>
    public static bool IsZstd(ReadOnlySpan<byte> start) =>
        start is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    /// <summary>The header could be text, so the first byte of a block or of the end must follow it.</summary>
    public static bool IsBzip2(ReadOnlySpan<byte> start) =>
        start is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', .. var rest]
        && rest is [] or [0x31, ..] or [0x17, ..];

    /// <summary>What a file is, in words that follow "it is not text, but", or null if it may be text.</summary>
    public static string? Describe(ReadOnlySpan<byte> start) => start switch
    {
        _ when IsGzip(start) => "packed with gzip; unpack it first",
        _ when IsZstd(start) => "packed with zstd; unpack it first",
        _ when IsBzip2(start) => "packed with bzip2; unpack it first",
        _ when IsTar(start) => "a tar archive; unpack it first",
        [0x50, 0x4B, 0x03, 0x04, ..] => "a zip archive; unpack it first",
        [0x37, 0x7A, 0xBC, 0xAF, ..] => "a 7z archive; unpack it first",
        [0xFD, 0x37, 0x7A, 0x58, ..] => "packed with xz; unpack it first",
        [0x04, 0x22, 0x4D, 0x18, ..] => "packed with lz4; unpack it first",
        [0x1F, 0x9D, ..] => "packed with compress; unpack it first",
        [0x7F, 0x45, 0x4C, 0x46, ..] => "a program",
        [0x89, 0x50, 0x4E, 0x47, ..] => "an image",
        _ => null,
    };

    private static bool IsTar(ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> mark = start[Math.Min(TarMarkOffset, start.Length)..];
        return mark.StartsWith("ustar\0"u8) || mark.StartsWith("ustar  \0"u8);
    }
}
