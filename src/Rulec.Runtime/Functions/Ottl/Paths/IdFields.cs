using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// The ids in the telemetry model, where an unset one is empty, as OTTL sees them, where it is all zeros.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class IdFields
{
    private static readonly byte[] ZeroSpanId = new byte[OtlpIds.SpanLength];
    private static readonly byte[] ZeroTraceId = new byte[OtlpIds.TraceLength];

    public static Value ToId(byte[] bytes, IdKind kind) =>
        new(new OttlId(kind, OrZeros(bytes, kind)), ValueKind.Opaque);

    public static byte[] FromId(Value value, IdKind kind, ErrorSink errors) =>
        value.Reference is OttlId id && id.Kind == kind
            ? OtlpIds.OrEmpty(id.Bytes)
            : Expect.Mismatch<byte[]>($"an id as {kind}ID() gives", value, errors);

    public static string ToHex(byte[] bytes, IdKind kind) => Convert.ToHexStringLower(OrZeros(bytes, kind));

    public static byte[] FromHex(string hex, IdKind kind, ErrorSink errors) =>
        OtlpIds.FromHex(hex, SizeOf(kind))
        ?? errors.Fail<byte[]>(FormattableString.Invariant($"expected an id of {2 * SizeOf(kind)} hexadecimal digits"));

    internal static int SizeOf(IdKind kind) => OrZeros([], kind).Length;

    private static byte[] OrZeros(byte[] bytes, IdKind kind) => (bytes, kind) switch
    {
        ([], IdKind.Span) => ZeroSpanId,
        ([], _) => ZeroTraceId,
        _ => bytes,
    };
}
