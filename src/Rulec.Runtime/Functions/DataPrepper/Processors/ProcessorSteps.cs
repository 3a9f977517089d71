using System.ComponentModel;
using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The small steps that processors and format strings are made of.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProcessorSteps
{
    public static void Begin(Context context) => context.ResetOutcome();

    public static void Drop(Context context) => context.IsDropped = true;

    public static bool AsCondition(Value value, ErrorSink errors) =>
        value.IsBool ? value.AsBool() : Expect.Mismatch<bool>("true or false", value, errors);

    public static bool IsPresent(Value value) => !value.IsNull;

    public static void AddTag(Context context, string tag) => context.Tags.Add(tag);

    public static bool HasMetadata(Context context, string name) => context.Metadata.TryGetValue(name, out _);

    public static void SetMetadata(Context context, string name, Value value) =>
        context.Metadata[name] = value.DeepCopy();

    public static void AppendMetadata(Context context, string name, Value value) =>
        SetMetadata(context, name, Joined(context.Metadata[name], [value]));

    /// <summary>An object that holds a constant of the settings, given as JSON.</summary>
    public static ValueMap ReadConstant(string json) => JsonValueReader.Parse(json, int.MaxValue).AsMap();

    /// <summary>The value of a key in a format string, which must have one.</summary>
    public static Value Require(Value value, string key, ErrorSink errors) =>
        value.IsNull ? errors.Fail($"the event has no value for '{key}'") : value;

    /// <summary>The parts of a format string as one text. A null adds nothing.</summary>
    public static string Format(Value[] parts, ErrorSink errors)
    {
        var text = new StringBuilder();
        foreach (Value part in parts)
        {
            if (!part.IsNull && JavaText.Plain.Append(text, part).Length > errors.Limits.TextLength)
            {
                return errors.Fail<string>("the formatted text is too long");
            }
        }

        return text.ToString();
    }

    /// <summary>The text of a field that a processor parses. A number or a Boolean is read as its text.</summary>
    public static string SourceText(Value value, ErrorSink errors) => value.Kind switch
    {
        ValueKind.String => value.AsString(),
        ValueKind.Null => "",
        ValueKind.Map or ValueKind.List => Expect.Mismatch<string>("text", value, errors),
        _ => JavaText.Plain.Append(new StringBuilder(), value).ToString(),
    };

    /// <summary>The JSON object at the start of a text. As in the original, what follows it is not read.</summary>
    public static ValueMap ParseObject(Context context, string text, ErrorSink errors)
    {
        var options = new JsonReaderOptions { MaxDepth = context.Limits.UsableDepth };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), options);
        try
        {
            return reader.Read() && reader.TokenType == JsonTokenType.StartObject
                ? JsonValueReader.Read(ref reader).AsMap()
                : errors.Fail<ValueMap>("the text is not a JSON object");
        }
        catch (JsonException)
        {
            return errors.Fail<ValueMap>("the text is not valid JSON, or nests too deeply");
        }
    }

    /// <summary>Sets a field of the event for each entry, whose name is an <see cref="EventKey"/>.</summary>
    public static void PutAll(Context context, ValueMap entries, bool overwrites, ErrorSink errors)
    {
        for (int index = 0; index < entries.Count && !errors.HasFailed; index++)
        {
            var key = EventKey.Parse(entries.KeyAt(index));
            if (overwrites || !key.IsIn(context.Event))
            {
                key.Put(context.Event, entries.ValueAt(index), errors);
            }
        }
    }

    /// <summary>A new array of the items of a value, or of the value itself, and then some more.</summary>
    internal static List<Value> Joined(Value first, IEnumerable<Value> more) => [.. ItemsOf(first), .. more];

    internal static List<Value> ItemsOf(Value value) => value.Reference as List<Value> ?? [value];
}
