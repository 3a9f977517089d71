using System.Buffers.Binary;
using System.Text.Json;

namespace Rulec.Benchmarks.Floors;

/// <summary>The least that a process could do with files of OTLP, for compare_otlp.py to time.</summary>
internal static class OtlpFloors
{
    public const string Command = "otlp-floor";

    private const int BufferLength = 2 * 1024 * 1024;
    private const int PrefixLength = sizeof(int);

    /// <summary>Handles the whole requests at the start of some bytes, and gives their length.</summary>
    private delegate int Step(ReadOnlySpan<byte> bytes, Stream output);

    /// <param name="kind">What the files hold: <c>json</c>, or length-prefixed <c>logs</c> or <c>traces</c>.</param>
    /// <param name="paths">The files.</param>
    public static void Run(string kind, string[] paths)
    {
        var gateway = new HandWrittenGateway(isLogs: kind == "logs", BufferLength);
        Step step = kind == "json" ? ReadAndCopyLines : (bytes, output) => FilterFrames(bytes, output, gateway);
        using var output = new BufferedStream(Console.OpenStandardOutput());
        byte[] buffer = new byte[BufferLength];
        foreach (string path in paths)
        {
            using FileStream input = File.OpenRead(path);
            int held = 0;
            while (input.Read(buffer.AsSpan(held)) is > 0 and int count)
            {
                int used = step(buffer.AsSpan(0, held + count), output);
                held += count - used;
                buffer.AsSpan(used, held).CopyTo(buffer);
            }
        }
    }

    private static int ReadAndCopyLines(ReadOnlySpan<byte> bytes, Stream output)
    {
        int used = 0;
        while (bytes[used..].IndexOf((byte)'\n') + 1 is > 0 and int length)
        {
            var reader = new Utf8JsonReader(bytes.Slice(used, length));
            while (reader.Read())
            {
            }

            output.Write(bytes.Slice(used, length));
            used += length;
        }

        return used;
    }

    private static int FilterFrames(ReadOnlySpan<byte> bytes, Stream output, HandWrittenGateway gateway)
    {
        Span<byte> prefix = stackalloc byte[PrefixLength];
        int used = 0;
        while (BinaryPrimitives.TryReadInt32BigEndian(bytes[used..], out int length)
            && length <= bytes.Length - used - PrefixLength)
        {
            ReadOnlySpan<byte> filtered = gateway.Filter(bytes.Slice(used + PrefixLength, length));
            BinaryPrimitives.WriteInt32BigEndian(prefix, filtered.Length);
            output.Write(prefix);
            output.Write(filtered);
            used += PrefixLength + length;
        }

        return used;
    }
}
