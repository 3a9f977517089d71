using System.Buffers;

namespace Rulec.Runtime.Otlp;

/// <summary>The ids of traces and spans. One of zeros is no id, and the model holds that as no bytes.</summary>
internal static class OtlpIds
{
    public const int TraceLength = 16;
    public const int SpanLength = 8;

    public static bool IsUnset(byte[] id) => !id.AsSpan().ContainsAnyExcept((byte)0);

    public static byte[] OrEmpty(byte[] id) => IsUnset(id) ? [] : id;

    /// <summary>The id of a given length that some digits spell, or null if they spell none.</summary>
    public static byte[]? FromHex(string hex, int length)
    {
        byte[] id = new byte[length];
        bool isValid = hex.Length == 2 * length && Convert.FromHexString(hex, id, out _, out _) == OperationStatus.Done;
        return isValid ? OrEmpty(id) : null;
    }
}
