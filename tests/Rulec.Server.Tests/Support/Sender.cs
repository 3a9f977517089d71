using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using Google.Rpc;
using Rulec.Telemetry;

namespace Rulec.Server.Tests.Support;

internal enum Transport
{
    Json,
    Protobuf,
    Grpc,
}

/// <summary>What a server answered.</summary>
/// <param name="Status">The status of HTTP, or of gRPC.</param>
/// <param name="RetryAfter">The seconds of its Retry-After or RetryInfo.</param>
/// <param name="Body">Its message, without gRPC's frame.</param>
/// <param name="Text">Its body and its gRPC message as text, to search.</param>
internal sealed record Answer(int Status, double? RetryAfter, byte[] Body, string Text)
{
    public bool IsTaken => Status is 0 or 200;
}

/// <summary>Speaks OTLP by hand, so that it shares no mistake with the server and can send what no SDK would.</summary>
internal sealed class Sender(SocketsHttpHandler handler) : IDisposable
{
    private const int FrameLength = 5;

    public static Sender Plain { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public HttpClient Client { get; } = new(handler) { Timeout = Wait.Patience };

    public static string SignalOf(string json) =>
        json.Contains("resourceSpans") ? "traces" : json.Contains("resourceMetrics") ? "metrics" : "logs";

    public static byte[] Encode(string json, Transport transport) =>
        transport == Transport.Json ? Encoding.UTF8.GetBytes(json) : OtlpRequest.FromJson(json).ToProtobuf();

    public static byte[] Frame(byte[] message, bool isPacked = false)
    {
        byte[] frame = [(byte)(isPacked ? 1 : 0), 0, 0, 0, 0, .. message];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Length);
        return frame;
    }

    public static byte[] Unframe(byte[] frame) => frame.Length == 0 ? [] : frame[FrameLength..];

    public static byte[] Pack(byte[] bytes, string compression)
    {
        using var output = new MemoryStream();
        using (Stream packer = compression == "gzip"
            ? new GZipStream(output, CompressionLevel.Optimal)
            : new ZstdSharp.CompressionStream(output))
        {
            packer.Write(bytes);
        }

        return output.ToArray();
    }

    public Task<Answer> SendAsync(Uri server, Transport transport, string json, params (string, string)[] headers) =>
        SendAsync(server, transport, SignalOf(json), Encode(json, transport), compression: null, headers);

    /// <summary>Sends bytes as they are, and says that they have a compression.</summary>
    public async Task<Answer> SendAsync(
        Uri server,
        Transport transport,
        string signal,
        byte[] body,
        string? compression,
        params (string, string)[] headers)
    {
        using HttpRequestMessage request = transport == Transport.Grpc
            ? GrpcRequest(server, signal, body, compression)
            : HttpRequest(server, transport, signal, body, compression);
        Array.ForEach(headers, header => request.Headers.Add(header.Item1, header.Item2));
        using HttpResponseMessage response = await Client.SendAsync(request);
        byte[] answer = await response.Content.ReadAsByteArrayAsync();
        return transport == Transport.Grpc
            ? GrpcAnswer(response, Unframe(answer))
            : new Answer(
                (int)response.StatusCode,
                response.Headers.RetryAfter?.Delta?.TotalSeconds,
                answer,
                Encoding.UTF8.GetString(answer));
    }

    public void Dispose() => Client.Dispose();

    private static HttpRequestMessage HttpRequest(
        Uri server, Transport transport, string signal, byte[] body, string? compression)
    {
        var content = new ByteArrayContent(body);
        content.Headers.ContentType = new(transport == Transport.Json ? "application/json" : "application/x-protobuf");
        if (compression is not null)
        {
            content.Headers.ContentEncoding.Add(compression);
        }

        return new HttpRequestMessage(HttpMethod.Post, new Uri(server, $"/v1/{signal}")) { Content = content };
    }

    private static HttpRequestMessage GrpcRequest(Uri server, string signal, byte[] body, string? compression)
    {
        string service = signal switch
        {
            "logs" => "logs.v1.LogsService",
            "traces" => "trace.v1.TraceService",
            _ => "metrics.v1.MetricsService",
        };
        var request =
            new HttpRequestMessage(HttpMethod.Post, new Uri(server, $"/opentelemetry.proto.collector.{service}/Export"))
            {
                Content = new ByteArrayContent(Frame(body, isPacked: compression is not null)),
                Version = HttpVersion.Version20,
                VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            };
        request.Content.Headers.ContentType = new("application/grpc");
        request.Headers.Add("grpc-encoding", compression ?? "identity");
        return request;
    }

    private static Answer GrpcAnswer(HttpResponseMessage response, byte[] body)
    {
        HttpResponseHeaders trailers =
            response.Headers.Contains("grpc-status") ? response.Headers : response.TrailingHeaders;
        string details = Find("grpc-status-details-bin");
        Status status =
            Status.Parser.ParseFrom(Convert.FromBase64String(details.PadRight((details.Length + 3) / 4 * 4, '=')));
        return new Answer(
            int.Parse(Find("grpc-status"), CultureInfo.InvariantCulture),
            status.GetDetail<RetryInfo>()?.RetryDelay.ToTimeSpan().TotalSeconds,
            body,
            Find("grpc-message") + Encoding.UTF8.GetString(body));

        string Find(string name) => trailers.TryGetValues(name, out IEnumerable<string>? values) ? values.Single() : "";
    }
}
