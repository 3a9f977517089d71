using OpenTelemetry.Logs;

namespace Rulec.Services.Logs;

/// <summary>Reads and replaces the attributes of a pooled record.</summary>
internal static class RecordAttributes
{
    /// <summary>The attribute that holds a message's template.</summary>
    public const string TemplateKey = "{OriginalFormat}";

    /// <summary>The keys under which the OTLP exporter writes an exception, in the order of <see cref="Of"/>.</summary>
    public static string[] ExceptionKeys { get; } = ["exception.type", "exception.message", "exception.stacktrace"];

    // Pairs that are not a list, which the SDK therefore copies to the record's own list.
    private static Queue<KeyValuePair<string, object?>> NoPairs { get; } = [];

    public static KeyValuePair<string, object?>[] Of(Exception exception) =>
    [
        new(ExceptionKeys[0], exception.GetType().Name),
        new(ExceptionKeys[1], exception.Message),
        new(ExceptionKeys[2], exception.ToString()),
    ];

    public static void Read(LogRecord record, List<KeyValuePair<string, object?>> pairs)
    {
        pairs.Clear();
        if (record.Attributes is { } attributes)
        {
            for (int index = 0, count = attributes.Count; index < count; index++)
            {
                pairs.Add(attributes[index]);
            }
        }
    }

    /// <summary>
    /// Setting <see cref="LogRecord.Attributes"/> would leak. Where the state was a dictionary, the record's own list
    /// holds a copy of it, and a batch processor appends the new attributes to that and exports both. Setting the state
    /// is the one way to reach that list.
    /// </summary>
    public static void Write(LogRecord record, List<KeyValuePair<string, object?>> pairs)
    {
        record.Attributes = [];
#pragma warning disable CS0618
        record.State = NoPairs;
#pragma warning restore CS0618
        List<KeyValuePair<string, object?>> own = record.Attributes as List<KeyValuePair<string, object?>> ?? [];
        own.Clear();
        own.AddRange(pairs);
        record.Attributes = own;
    }
}
