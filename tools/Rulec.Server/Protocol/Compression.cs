using System.IO.Compression;
using ZstdSharp;

namespace Rulec.Server.Protocol;

/// <summary>A way to compress a request, under the name that both HTTP and gRPC give it.</summary>
internal sealed record Compression(string Name, Func<Stream, Stream> Packer, Func<Stream, Stream> Unpacker)
{
    // What telemetry usually shrinks by.
    private const int LikelyRatio = 8;

    public static readonly Compression Gzip = new(
        "gzip",
        output => new GZipStream(output, CompressionLevel.Fastest, leaveOpen: true),
        input => new GZipStream(input, CompressionMode.Decompress, leaveOpen: true));

    public static readonly Compression Zstd = new(
        "zstd", output => new CompressionStream(output, level: 1), input => new DecompressionStream(input));

    public static readonly Compression Deflate = new(
        "deflate",
        output => new ZLibStream(output, CompressionLevel.Fastest, leaveOpen: true),
        input => new ZLibStream(input, CompressionMode.Decompress, leaveOpen: true));

    public static readonly Compression[] All = [Gzip, Zstd, Deflate, Deflate with { Name = "zlib" }];

    public static Compression? Named(string name) =>
        Array.Find(All, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public ReadOnlyMemory<byte> Pack(ReadOnlySpan<byte> bytes)
    {
        var output = new MemoryStream(bytes.Length / LikelyRatio);
        using (Stream packer = Packer(output))
        {
            packer.Write(bytes);
        }

        return output.GetBuffer().AsMemory(0, (int)output.Length);
    }

    /// <exception cref="RefusalException">The bytes are damaged, or unpack to more than the limit.</exception>
    public Payload Unpack(Stream packed, int maxBytes)
    {
        var payload = new Payload((int)Math.Min(packed.Length * LikelyRatio, maxBytes));
        try
        {
            using Stream unpacker = Unpacker(packed);
            while (payload.Length <= maxBytes && payload.AppendSome(unpacker))
            {
            }
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException or ZstdException)
        {
            payload.Dispose();
            throw new RefusalException(Outcome.Invalid($"the request's {Name} is cut or damaged"));
        }

        if (payload.Length > maxBytes)
        {
            payload.Dispose();
            throw new RefusalException(Outcome.TooLarge(maxBytes));
        }

        return payload;
    }
}
