using System.IO.Compression;
using Grpc.Core;
using Grpc.Net.Compression;

namespace Rulec.Server.Protocol;

/// <summary>A compression as gRPC takes it. It stops unpacking a message at the limit of size.</summary>
internal sealed class GrpcCompression(Compression compression, int maxBytes) : ICompressionProvider
{
    public string EncodingName => compression.Name;

    public static List<ICompressionProvider> All(int maxBytes) =>
        [.. Compression.All.Select(compression => new GrpcCompression(compression, maxBytes))];

    public Stream CreateCompressionStream(Stream stream, CompressionLevel? compressionLevel) =>
        compression.Packer(stream);

    public Stream CreateDecompressionStream(Stream stream)
    {
        // gRPC's own stream does not tell its length.
        using var packed = new MemoryStream();
        stream.CopyTo(packed);
        packed.Position = 0;
        try
        {
            using Payload payload = compression.Unpack(packed, maxBytes);
            return new MemoryStream(payload.Span.ToArray());
        }
        catch (RefusalException refusal)
        {
            throw new RpcException(new Status(refusal.Outcome.Code, refusal.Message));
        }
    }
}
