using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>The slow way between objects and values, for what only System.Text.Json can write or read.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class JsonBridge
{
    private const string OnlyWithReflection = "It is reached only where the serializer may use reflection.";

    /// <summary>The web defaults, with addresses as text. It is null where reflection is off.</summary>
    internal static JsonSerializerOptions? Defaults =>
        JsonSerializer.IsReflectionEnabledByDefault ? field ??= CreateDefaults() : null;

    public static T Deserialize<T>(Value value, JsonTypeInfo contract, ErrorSink errors)
    {
        try
        {
            return (T)JsonSerializer.Deserialize(value.ToString(), contract)!;
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return errors.Fail<T>($"{Expect.Describe(value.Kind)} of this form does not fit {contract.Type.Name}");
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyWithReflection)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyWithReflection)]
    internal static JsonSerializerOptions CreateDefaults()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new TextConverter<IPAddress>(), new TextConverter<IPNetwork>() },
        };
        options.MakeReadOnly();
        return options;
    }

    internal static Value ToValue(object item, JsonSerializerOptions? options, ObjectWalk walk) =>
        (options ?? Defaults)?.TryGetTypeInfo(typeof(object), out JsonTypeInfo? anyType) == true
            ? ToValue(item, anyType!, walk)
            : walk.Fail($"a {item.GetType().Name} cannot be read without reflection");

    internal static Value ToValue(object? item, JsonTypeInfo contract, ObjectWalk walk)
    {
        try
        {
            return JsonValueReader.Parse(JsonSerializer.SerializeToUtf8Bytes(item, contract));
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
            return walk.Fail($"a {(item?.GetType() ?? contract.Type).Name} has no JSON: {exception.Message}");
        }
    }

    // The writer refuses NaN and the infinities with an ArgumentException.
    private static bool IsRefusal(Exception exception) =>
        exception is JsonException or NotSupportedException or ArgumentException;

    private sealed class TextConverter<T> : JsonConverter<T>
        where T : IParsable<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            T.TryParse(reader.GetString(), provider: null, out T? parsed) ? parsed : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
