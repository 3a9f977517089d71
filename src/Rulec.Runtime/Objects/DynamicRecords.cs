using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>Takes one field of a record whose fields are known only when the rule runs, and copies no other.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DynamicRecords
{
    public static bool IsRecord(JsonElement item) => item.ValueKind == JsonValueKind.Object;

    public static bool IsRecord(object? item) =>
        item is JsonObject or ValueMap or Dictionary<string, object?>
            or JsonElement { ValueKind: JsonValueKind.Object };

    public static Found<JsonElement> Child(JsonElement record, string key) =>
        record.TryGetProperty(key, out JsonElement child) ? new Found<JsonElement>(child) : default;

    public static Found<object?> Child(object record, string key) => record switch
    {
        // A JsonObject may have been told to ignore case.
        JsonObject fields => fields.IndexOf(key) is >= 0 and int index && fields.GetAt(index).Key == key
            ? new Found<object?>(fields.GetAt(index).Value)
            : default,
        ValueMap fields => fields.TryGetValue(key, out Value value) ? new Found<object?>(value) : default,
        JsonElement fields => fields.TryGetProperty(key, out JsonElement child) ? new Found<object?>(child) : default,
        _ => ObjectMembers.Entry((Dictionary<string, object?>)record, key),
    };

    public static bool IsScalar(JsonElement item) => item.ValueKind > JsonValueKind.Array;

    public static Value ReadScalar(JsonElement scalar) => JsonValueReader.Parse(JsonMarshal.GetRawUtf8Value(scalar));
}
