using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>Takes the white space out of JSON, and leaves every spelling as it is.</summary>
internal static class CompactJson
{
    /// <exception cref="JsonException">The text is not one JSON value, or is too deep.</exception>
    public static void Write(ReadOnlySpan<byte> json, int maxDepth, ByteBuffer output)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = maxDepth });
        while (reader.Read())
        {
            JsonTokenType token = reader.TokenType;
            if (token is not (JsonTokenType.EndObject or JsonTokenType.EndArray)
                && output.Written is [.., not ((byte)'{' or (byte)'[' or (byte)':')])
            {
                output.Append((byte)',');
            }

            int quotes = token is JsonTokenType.String or JsonTokenType.PropertyName ? 2 : 0;
            output.Append(json.Slice((int)reader.TokenStartIndex, reader.ValueSpan.Length + quotes));
            if (token == JsonTokenType.PropertyName)
            {
                output.Append((byte)':');
            }
        }
    }
}
