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
    /// Lends the record a list, until the last processor returns: a batch processor copies it to the record's own list.
    /// Older versions of the SDK append there, and so would also export what that holds, such as a copy of a state that
    /// was a dictionary. Setting the state is the one way to reach that list and empty it.
    /// </summary>
    public static void Write(LogRecord record, List<KeyValuePair<string, object?>> pairs)
    {
        record.Attributes = [];
#pragma warning disable CS0618
        record.State = NoPairs;
        (record.Attributes as List<KeyValuePair<string, object?>>)?.Clear();
        record.State = null;
#pragma warning restore CS0618
        record.Attributes = pairs;
    }
}
