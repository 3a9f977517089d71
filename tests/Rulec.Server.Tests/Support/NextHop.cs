using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rulec.Server.Setup;
using Rulec.Telemetry;
using RetryInfo = Google.Rpc.RetryInfo;
using Status = Google.Rpc.Status;

namespace Rulec.Server.Tests.Support;

/// <summary>A request that reached a next hop.</summary>
internal sealed record Arrival(string Path, IReadOnlyDictionary<string, string> Headers, string Json);

/// <summary>How a next hop answers. A status of null is success, in either transport.</summary>
internal sealed record Reply(int? Status = null, int? RetryAfter = null, byte[]? Body = null, string Message = "");

/// <summary>A backend on loopback, for OTLP over HTTP or over gRPC, that answers as a test tells it to.</summary>
internal sealed class NextHop : IAsyncDisposable
{
    private readonly ConcurrentQueue<Arrival> _arrivals = [];
    private readonly WebApplication _application;
    private readonly bool _isGrpc;

    private NextHop(bool isGrpc)
    {
        _isGrpc = isGrpc;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(
            IPAddress.Loopback, 0, port => port.Protocols = isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
        _application = builder.Build();
        _application.Run(HandleAsync);
    }

    public Reply Reply { get; set; } = new();

    /// <summary>No request is answered until this is done.</summary>
    public Task Gate { get; set; } = Task.CompletedTask;

    public Arrival[] Arrivals => [.. _arrivals];

    public string Url => _application.Urls.Single();

    /// <summary>The settings of an exporter that sends here.</summary>
    public string Settings => $$"""{endpoint: "{{Url}}", timeout: 5m}""";

    /// <summary>A file whose pipelines all lead here.</summary>
    public string File => TestServer.Through(_isGrpc ? "otlp" : "otlphttp", Settings);

    public static async Task<NextHop> StartAsync(bool isGrpc = false)
    {
        var hop = new NextHop(isGrpc);
        await hop._application.StartAsync();
        return hop;
    }

    public ValueTask DisposeAsync() => _application.DisposeAsync();

    private static string ToJson(HttpRequest request, byte[] body, string? compression)
    {
        using var unpacked = new MemoryStream();
        using Stream source = compression switch
        {
            "gzip" => new GZipStream(new MemoryStream(body), CompressionMode.Decompress),
            "zstd" => new ZstdSharp.DecompressionStream(new MemoryStream(body)),
            _ => new MemoryStream(body),
        };
        source.CopyTo(unpacked);
        string path = request.Path.Value!;
        OtlpSignal signal =
            path.Contains("trace") ? OtlpSignal.Traces : path.Contains("logs") ? OtlpSignal.Logs : OtlpSignal.Metrics;
        return request.ContentType == "application/json"
            ? Encoding.UTF8.GetString(unpacked.ToArray())
            : OtlpRequest.FromProtobuf(unpacked.ToArray(), signal).ToJson();
    }

    private static async Task AnswerGrpcAsync(HttpResponse response, Reply reply)
    {
        response.ContentType = "application/grpc";
        if (reply.Status is null)
        {
            await response.Body.WriteAsync(Sender.Frame(reply.Body ?? []));
        }

        var status = new Status { Code = reply.Status ?? 0, Message = reply.Message };
        response.AppendTrailer("grpc-status", status.Code.ToString(CultureInfo.InvariantCulture));
        response.AppendTrailer("grpc-message", reply.Message);
        if (reply.RetryAfter is { } seconds)
        {
            status.Details.Add(Any.Pack(new RetryInfo { RetryDelay = new Duration { Seconds = seconds } }));
            response.AppendTrailer("grpc-status-details-bin", status.ToByteString().ToBase64());
        }
    }

    private static async Task AnswerHttpAsync(HttpContext http, Reply reply)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (reply.Status ?? 200, http.Request.ContentType);
        http.Response.Headers.RetryAfter = reply.RetryAfter?.ToString(CultureInfo.InvariantCulture);
        await http.Response.Body.WriteAsync(reply.Body ?? new Status { Message = reply.Message }.ToByteArray());
    }

    private async Task HandleAsync(HttpContext http)
    {
        using var body = new MemoryStream();
        HttpRequest request = http.Request;
        await request.Body.CopyToAsync(body);
        string json = _isGrpc
            ? ToJson(request, Sender.Unframe(body.ToArray()), request.Headers.GrpcEncoding)
            : ToJson(request, body.ToArray(), request.Headers.ContentEncoding);
        Reply reply = Reply;
        _arrivals.Enqueue(new Arrival(
            request.Path,
            request.Headers.ToDictionary(each => each.Key.ToLowerInvariant(), each => $"{each.Value}"),
            json));
        await Gate.WaitAsync(http.RequestAborted);
        await (_isGrpc ? AnswerGrpcAsync(http.Response, reply) : AnswerHttpAsync(http, reply));
    }
}
