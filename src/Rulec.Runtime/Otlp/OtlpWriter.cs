using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>Compact JSON in the making.</summary>
/// <param name="isCanonical">
/// Whether equal messages must give equal text: no unknown fields, no defaults, one spelling and sorted attributes.
/// </param>
internal sealed class OtlpWriter(bool isCanonical)
{
    public StringBuilder Text { get; } = new();

    public bool IsCanonical { get; } = isCanonical;

    /// <summary>Starts a member or an item, with a comma unless it is the first.</summary>
    public StringBuilder Next() => Text[^1] is '{' or '[' ? Text : Text.Append(',');

    public void CopyName(JsonProperty property) =>
        Next().Append('"').Append(Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property))).Append("\":");

    /// <summary>Writes JSON as it was read, less its white space.</summary>
    public void Copy(JsonElement json)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                Text.Append('{');
                foreach (JsonProperty property in json.EnumerateObject())
                {
                    CopyName(property);
                    Copy(property.Value);
                }

                Text.Append('}');
                break;
            case JsonValueKind.Array:
                Text.Append('[');
                foreach (JsonElement item in json.EnumerateArray())
                {
                    Next();
                    Copy(item);
                }

                Text.Append(']');
                break;
            default:
                Text.Append(Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(json)));
                break;
        }
    }
}
