using System.Buffers.Binary;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using Rulec.Diagnostics;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// Sends OTLP over gRPC or HTTP. A gRPC call with one message is a POST in HTTP/2, whose body has five bytes before
/// the message, and whose status is a trailer.
/// </summary>
internal sealed class OtlpTarget(OtlpSettings settings, OtlpExport export) : IPushTarget, IDisposable
{
    // A gRPC server takes at most 4 MiB unless it is told otherwise.
    private const int SeriesPerRequest = 2000;
    private const int LongestAnswer = 1024 * 1024;
    private const int FrameHeaderLength = 5;
    private const string Gzip = "gzip";

    // The tags of partial_success in the answer, and of rejected_data_points in that.
    private const byte PartialSuccessTag = 0x0A;
    private const byte RejectedTag = 0x08;

    private readonly HttpClient _client = new(CreateHandler(settings))
    {
        Timeout = Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = LongestAnswer,
    };

    public string Name => $"OTLP at {settings.Address.Scheme}://{settings.Address.Authority}";

    public async Task PushAsync(IEnumerable<Reading> readings, CancellationToken cancel)
    {
        long rejected = 0;
        foreach (Reading[] batch in readings.Chunk(SeriesPerRequest))
        {
            using HttpRequestMessage request = CreateRequest(export.ToProtobuf(batch));
            using HttpResponseMessage response = await _client.SendAsync(request, cancel);
            response.EnsureSuccessStatusCode();
            if (settings.IsGrpc)
            {
                CheckGrpcStatus(response);
            }

            byte[] answer = await response.Content.ReadAsByteArrayAsync(cancel);
            rejected += CountRejected([.. answer.Skip(settings.IsGrpc ? FrameHeaderLength : 0)]);
        }

        if (rejected > 0)
        {
            throw new IOException($"it rejected {Prose.Count(rejected, "data point")}");
        }
    }

    public void Dispose() => _client.Dispose();

    private static SocketsHttpHandler CreateHandler(OtlpSettings settings)
    {
        var handler = new SocketsHttpHandler
        {
            // The headers may hold a key, which is for this server alone.
            AllowAutoRedirect = false,

            // A proxy cannot pass on HTTP/2 without TLS, nor reach this machine's loopback.
            UseProxy = settings.Address is { Scheme: "https", IsLoopback: false },

            // The server's name may lead elsewhere by now.
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        handler.SslOptions.ClientCertificates = settings.ClientCertificate is { } own ? [own] : null;
        if (settings.Authorities is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        return handler;
    }

    private static void CheckGrpcStatus(HttpResponseMessage response)
    {
        // An answer with no message has its status among the headers.
        HttpHeaders headers = response.Headers.Contains("grpc-status") ? response.Headers : response.TrailingHeaders;
        if (Find("grpc-status") is var status and not "0")
        {
            string reason = Uri.UnescapeDataString(Find("grpc-message") ?? "");
            throw new IOException(status is null ? "it does not speak gRPC" : $"gRPC status {status} {reason}".Trim());
        }

        string? Find(string name) => headers.TryGetValues(name, out IEnumerable<string>? found) ? found.First() : null;
    }

    private static long CountRejected(byte[] answer)
    {
        using var reader = new BinaryReader(new MemoryStream(answer));
        try
        {
            bool hasCount = answer is [PartialSuccessTag, ..]
                && reader.ReadByte() == PartialSuccessTag
                && reader.Read7BitEncodedInt() > 0
                && reader.ReadByte() == RejectedTag;
            return hasCount ? reader.Read7BitEncodedInt64() : 0;
        }
        catch (Exception exception) when (exception is FormatException or EndOfStreamException)
        {
            throw new IOException("its answer is not OTLP");
        }
    }

    private static byte[] Compress(byte[] message)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(message);
        }

        return packed.ToArray();
    }

    private HttpRequestMessage CreateRequest(byte[] message)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, settings.Address);
        foreach ((string name, string value) in settings.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        byte[] body = settings.IsCompressed ? Compress(message) : message;
        if (settings.IsGrpc)
        {
            byte[] header = new byte[FrameHeaderLength];
            header[0] = Convert.ToByte(settings.IsCompressed);
            BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(1), body.Length);
            body = [.. header, .. body];
            (request.Version, request.VersionPolicy) = (HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
            request.Headers.Add("te", "trailers");
        }

        request.Content = new ByteArrayContent(body);
        request.Content.Headers.Add("content-type", settings.IsGrpc ? "application/grpc" : "application/x-protobuf");
        if (settings.IsCompressed)
        {
            request.Content.Headers.Add(settings.IsGrpc ? "grpc-encoding" : "content-encoding", Gzip);
        }

        return request;
    }
}
