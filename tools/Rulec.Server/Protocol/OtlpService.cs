using System.Buffers;
using Grpc.Core;
using Rulec.Runtime.Otlp;

namespace Rulec.Server.Protocol;

/// <summary>What OTLP calls the export of one signal.</summary>
/// <param name="Signal">The signal.</param>
/// <param name="Name">Its name in paths, keys and pipelines.</param>
/// <param name="GrpcName">The name of its gRPC service.</param>
/// <param name="RejectedKey">The key of a partial success in JSON.</param>
internal sealed record OtlpService(Signal Signal, string Name, string GrpcName, string RejectedKey)
{
    public const string ProtobufType = "application/x-protobuf";
    public const string JsonType = "application/json";

    private const string Package = "opentelemetry.proto.collector";

    public static readonly OtlpService Logs =
        new(Signal.Logs, "logs", $"{Package}.logs.v1.LogsService", "rejectedLogRecords");

    public static readonly OtlpService Traces =
        new(Signal.Traces, "traces", $"{Package}.trace.v1.TraceService", "rejectedSpans");

    public static readonly OtlpService Metrics =
        new(Signal.Metrics, "metrics", $"{Package}.metrics.v1.MetricsService", "rejectedDataPoints");

    public static readonly OtlpService[] All = [Logs, Traces, Metrics];

    public string Path => $"/v1/{Name}";

    /// <summary>The gRPC method, whose messages stay bytes.</summary>
    public Method<Payload, byte[]> Export { get; } = new(
        MethodType.Unary,
        GrpcName,
        nameof(Export),
        Marshallers.Create<Payload>(WritePayload, ReadPayload),
        Marshallers.Create(bytes => bytes, bytes => bytes));

    public static string MediaTypeOf(OtlpEncoding encoding) => encoding == OtlpEncoding.Json ? JsonType : ProtobufType;

    /// <summary>The encoding that a <c>Content-Type</c> names, if OTLP has it.</summary>
    public static OtlpEncoding? EncodingOf(string? contentType) =>
        contentType?.Split(';')[0].Trim().ToLowerInvariant() switch
        {
            ProtobufType => OtlpEncoding.Protobuf,
            JsonType => OtlpEncoding.Json,
            _ => null,
        };

    private static void WritePayload(Payload payload, SerializationContext context)
    {
        context.SetPayloadLength(payload.Length);
        context.GetBufferWriter().Write(payload.Span);
        context.Complete();
    }

    private static Payload ReadPayload(DeserializationContext context)
    {
        var payload = new Payload(context.PayloadLength);
        payload.Append(context.PayloadAsReadOnlySequence());
        return payload;
    }
}
