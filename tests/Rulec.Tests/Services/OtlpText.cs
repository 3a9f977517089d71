using System.Globalization;
using System.Text;

namespace Rulec.Tests.Services;

/// <summary>
/// Shows the items of an OTLP protobuf request as lines such as <c>Paid {Sum} | Sum=12, User="ann"</c>, without their
/// times and ids. It shares no code with Rulec.
/// </summary>
internal static class OtlpText
{
    public static IEnumerable<string> ItemsOf(string path, byte[] request)
    {
        IEnumerable<byte[]> items =
            from resource in Messages(request, 1)
            from scope in Messages(resource, 2)
            from item in Messages(scope, 2)
            select item;
        return path.EndsWith("logs", StringComparison.Ordinal) ? items.Select(Log) : items.Select(Span);
    }

    private static string Log(byte[] log) =>
        $"{string.Concat(Messages(log, 5).Select(body => Text(body, 1)))} | {Pairs(log, 6)}".TrimEnd(' ', '|');

    private static string Span(byte[] span)
    {
        string[] parts =
        [
            Text(span, 5),
            Pairs(span, 9),
            .. Messages(span, 11).Select(each => $"event {Text(each, 2)}: {Pairs(each, 3)}"),
            .. Messages(span, 13).Select(link => $"link: {Pairs(link, 4)}"),
            .. Messages(span, 15).Select(status => Text(status, 2)),
        ];
        return string.Join(" | ", parts.Where(part => part.Length > 0));
    }

    private static string Pairs(byte[] message, int number) => string.Join(
        ", ",
        from pair in Messages(message, number)
        select $"{Text(pair, 1)}={string.Concat(Messages(pair, 2).Select(Any))}");

    private static string Any(byte[] value) => string.Concat(Fields(value).Select(field => field.Number switch
    {
        1 => $"\"{Encoding.UTF8.GetString(field.Bytes)}\"",
        2 => field.Integer == 0 ? "false" : "true",
        3 => field.Integer.ToString(CultureInfo.InvariantCulture),
        4 => BitConverter.ToDouble(field.Bytes).ToString("0.0###############", CultureInfo.InvariantCulture),
        5 => $"[{string.Join(", ", Messages(field.Bytes, 1).Select(Any))}]",
        6 => $"{{{Pairs(field.Bytes, 1)}}}",
        _ => Convert.ToHexString(field.Bytes),
    }));

    private static string Text(byte[] message, int number) =>
        string.Concat(Messages(message, number).Select(Encoding.UTF8.GetString));

    private static IEnumerable<byte[]> Messages(byte[] message, int number) =>
        Fields(message).Where(field => field.Number == number).Select(field => field.Bytes);

    private static IEnumerable<(int Number, long Integer, byte[] Bytes)> Fields(byte[] message)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            (int number, int wireType) = Math.DivRem(reader.Read7BitEncodedInt(), 8);
            yield return wireType switch
            {
                0 => (number, reader.Read7BitEncodedInt64(), []),
                1 => (number, 0, reader.ReadBytes(sizeof(long))),
                2 => (number, 0, reader.ReadBytes(reader.Read7BitEncodedInt())),
                _ => (number, 0, reader.ReadBytes(sizeof(int))),
            };
        }
    }
}
