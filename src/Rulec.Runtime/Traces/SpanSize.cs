using Rulec.Telemetry;

namespace Rulec.Runtime.Traces;

/// <summary>Estimates, on the high side, the bytes that a span's name, ids and attributes keep alive.</summary>
internal static class SpanSize
{
    // The span, its three ids, its map, and its place in a list that doubles as it grows.
    private const int Fixed = 400;

    // An entry in a collection that doubles, and the header of an object.
    private const int PerValue = 80;

    public static long Of(SpanData span) => Fixed + Of(span.Name) + PerValue + Of(span.Attributes);

    private static long Of(string? text) => PerValue + ((long)(text?.Length ?? 0) * sizeof(char));

    private static long Of(ValueMap map)
    {
        long size = 0;
        for (int index = 0; index < map.Count; index++)
        {
            size += Of(map.KeyAt(index)) + Of(map.ValueAt(index));
        }

        return size;
    }

    private static long Of(Value value) => value.Reference switch
    {
        string text => Of(text),
        byte[] bytes => PerValue + bytes.Length,
        ValueMap map => PerValue + Of(map),
        List<Value> items => PerValue + items.Sum(Of),
        _ => PerValue,
    };
}
