using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;
using Rulec.Runtime.Otlp;
using Rulec.Server.Protocol;
using Rulec.Server.Reporting;
using Rulec.Server.Setup;

namespace Rulec.Server.Exporting;

/// <summary>The <c>otlp</c> exporter.</summary>
internal sealed class GrpcExporter : IExporter
{
    private const int MaxResponseBytes = 1024 * 1024;

    private readonly Connection _connection;
    private readonly GrpcChannel _channel;
    private readonly CallInvoker _invoker;

    public GrpcExporter(Section section, ServerFile file, Log log)
    {
        _connection = new Connection(section, usualTimeout: TimeSpan.FromSeconds(5), file, log);
        section.RequiredText("endpoint");
        Uri url = section.Parse("endpoint", "HOST:PORT", ParseEndpoint) ?? new Uri("http://localhost");

        // With a client of ours the channel does not back off, so a backend gets requests as soon as it is up again.
        _channel = GrpcChannel.ForAddress(url, new GrpcChannelOptions
        {
            HttpClient = _connection.CreateClient(),
            DisposeHttpClient = true,
            CompressionProviders = GrpcCompression.All(MaxResponseBytes),
        });
        _invoker = _channel.CreateCallInvoker();
        section.Accept("keepalive");
        section.Ignore("requests go to one address of the name at a time", "balancer_name");
        section.Ignore("a backend that is down gives the sender a retryable status", "wait_for_ready");
        section.Refuse("authority");
    }

    public OtlpEncoding? Encoding => OtlpEncoding.Protobuf;

    public async Task<Outcome> ExportAsync(Parcel parcel, CancellationToken cancellation)
    {
        Metadata? headers = _connection.Compression is { } compression
            ? new Metadata { { "grpc-internal-encoding-request", compression.Name } }
            : null;
        var options = new CallOptions(headers, DateTime.UtcNow + _connection.Timeout, cancellation);
        try
        {
            using AsyncUnaryCall<byte[]> call =
                _invoker.AsyncUnaryCall(parcel.Service.Export, null, options, parcel.Payload);
            return Responses.ReadSuccess(await call, parcel.Service, OtlpEncoding.Protobuf);
        }
        catch (RpcException failure) when (failure.Status.DebugException is { } broken)
        {
            // gRPC calls some broken connections Internal, which would tell the sender to give up.
            return Connection.Unreachable(broken);
        }
        catch (RpcException failure)
        {
            Outcome outcome = Outcome.OfGrpc(failure.StatusCode, failure.Status.Detail, DelayOf(failure));
            return outcome with { Cause = $"the call ended with {failure.StatusCode}" };
        }
    }

    public void Dispose() => _channel.Dispose();

    private static TimeSpan? DelayOf(RpcException failure)
    {
        try
        {
            return failure.GetRpcStatus()?.GetDetail<RetryInfo>() is { } info
                ? TimeSpan.FromTicks(Math.Max(0, info.RetryDelay?.ToTimeSpan().Ticks ?? 0))
                : null;
        }
        catch (Exception problem) when (problem is InvalidProtocolBufferException or InvalidOperationException)
        {
            return null;
        }
    }

    private Uri? ParseEndpoint(string endpoint)
    {
        const string Dns = "dns:///";
        string address = endpoint.StartsWith(Dns, StringComparison.Ordinal) ? endpoint[Dns.Length..] : endpoint;
        if (Address.Parse(address) is not { } bare)
        {
            return Connection.ParseUrl(address);
        }

        string scheme = _connection.IsInsecure ? "http" : "https";
        return Connection.ParseUrl($"{scheme}://{(bare.Host == "" ? bare with { Host = Address.Loopback } : bare)}");
    }
}
