using OpenTelemetry.Logs;

namespace Rulec.Services.Logs;

/// <summary>Reads and replaces the attributes of a pooled record.</summary>
internal static class RecordAttributes
{
    /// <summary>The attribute that holds a message's template.</summary>
    public const string TemplateKey = "{OriginalFormat}";

    // Pairs that are not a list, which the SDK therefore copies to the record's own list.
    private static Queue<KeyValuePair<string, object?>> NoPairs { get; } = [];

    public static bool HasTemplate(LogRecord record)
    {
        IReadOnlyList<KeyValuePair<string, object?>> attributes = record.Attributes ?? [];
        for (int index = attributes.Count - 1; index >= 0; index--)
        {
            if (attributes[index] is { Key: TemplateKey, Value: string })
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the pairs of a scope that the OTLP exporter would send as attributes.</summary>
    public static void ReadScope(object? scope, List<KeyValuePair<string, object?>> pairs)
    {
        if (scope is not IEnumerable<KeyValuePair<string, object?>>)
        {
            return;
        }

        try
        {
            using var items = new LogRecordScope.Enumerator(scope);
            while (items.MoveNext())
            {
                if (items.Current.Key is not (null or "" or TemplateKey))
                {
                    pairs.Add(items.Current);
                }
            }
        }
        catch (Exception)
        {
            // Another thread changed the scope's collection meanwhile. The record goes on without the rest of it.
        }
    }

    public static void Read(LogRecord record, List<KeyValuePair<string, object?>> pairs)
    {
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
