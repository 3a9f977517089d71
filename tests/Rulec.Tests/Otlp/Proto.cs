using System.Buffers.Binary;
using System.Text;

namespace Rulec.Tests.Otlp;

/// <summary>Writes protobuf by hand, so that tests do not rest on the product's description of it.</summary>
internal static class Proto
{
    public static byte[] Field(int number, params byte[][] content)
    {
        byte[] bytes = [.. content.SelectMany(part => part)];
        return [.. Tag(number, type: 2), .. Varint((ulong)bytes.Length), .. bytes];
    }

    public static byte[] Utf8(int number, string text) => Field(number, Encoding.UTF8.GetBytes(text));

    public static byte[] Number(int number, long value) => [.. Tag(number, type: 0), .. Varint((ulong)value)];

    public static byte[] Fixed(int number, long value) => [.. Tag(number, type: 1), .. BitConverter.GetBytes(value)];

    public static byte[] Tag(int number, int type) => Varint((ulong)((number << 3) | type));

    /// <summary>A request of any signal, with one resource and one scope.</summary>
    public static byte[] Request(params byte[][] items) =>
        Field(1, Field(2, [.. items.Select(item => Field(2, item))]));

    /// <summary>A request with one log record that has a time and these fields.</summary>
    public static byte[] Log(params byte[][] fields) => Request([.. Fixed(1, 1), .. fields.SelectMany(field => field)]);

    public static byte[] Body(string text) => Field(5, Utf8(1, text));

    /// <summary>An attribute of a log record.</summary>
    public static byte[] Attribute(string key, string text) => Field(6, Utf8(1, key), Field(2, Utf8(1, text)));

    /// <summary>Each request after its length, as the Collector's file exporter writes them.</summary>
    public static byte[] Framed(params IEnumerable<byte[]> requests) =>
    [
        .. requests.SelectMany(
            request => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(request.Length)).Concat(request)),
    ];

    private static byte[] Varint(ulong value) =>
        value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];
}
