using Rulec.Telemetry;

namespace Rulec.Runtime.Traces;

/// <summary>Estimates, on the high side, the bytes that a span's name, ids and attributes keep alive.</summary>
internal static class SpanSize
{
    // The span, its three ids, its map, and its place in a list that doubles as it grows.
    private const int Fixed = 400;

    // An entry in a collection that doubles, and the header of an object.
    private const int PerValue = 80;

    public static long Of(SpanData span) => Fixed + Of(span.Name) + Of(span.Attributes);

    private static long Of(Value value)
    {
        long size = PerValue;
        switch (value.Reference)
        {
            case string text:
                return size + ((long)text.Length * sizeof(char));
            case byte[] bytes:
                return size + bytes.Length;
            case List<Value> items:
                return size + items.Sum(Of);
            case ValueMap map:
                foreach ((string key, Value item) in map)
                {
                    size += Of(key) + Of(item);
                }

                return size;
            default:
                return size;
        }
    }
}
