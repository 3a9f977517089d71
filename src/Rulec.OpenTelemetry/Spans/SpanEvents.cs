using System.Diagnostics;
using Rulec.Services.Editing;
using Rulec.Telemetry;

namespace Rulec.Services.Spans;

/// <summary>
/// Loads and stores the events of a span. An event cannot be changed or removed, but the enumerator gives its place by
/// reference, and another can be put there.
/// </summary>
internal sealed class SpanEvents(RuleFootprint footprint)
{
    private const string AttributesRoot = "spanevent.attributes";

    private readonly KeySelection _used = footprint.KeysUsed(AttributesRoot);
    private readonly KeySelection _written = footprint.KeysWritten(AttributesRoot);
    private readonly bool _isWritten = footprint.Writes("spanevent");

    public static string[] Writable { get; } = [AttributesRoot, "spanevent.name", "spanevent.time"];

    public void Load(Activity span, Workspace space)
    {
        List<SpanEventData> events = space.Span.Events;
        events.Clear();
        foreach (ref ActivityEvent original in span.EnumerateEvents())
        {
            if (SharedTags.Fix(original.EnumerateTagObjects(), _used) is { } tags)
            {
                original = new ActivityEvent(original.Name, original.Timestamp, tags);
            }

            (SpanEventData data, AttributeView attributes) = space.EventAt(events.Count);
            events.Add(data);
            data.Name = original.Name;
            data.TimeUnixNano = UnixTime.Of(original.Timestamp.UtcDateTime);
            attributes.Clear();
            foreach (ref readonly KeyValuePair<string, object?> tag in original.EnumerateTagObjects())
            {
                if (_used.Contains(tag.Key))
                {
                    attributes.Add(tag.Key, tag.Value, mayChange: !_written.IsEmpty);
                }
            }
        }
    }

    public bool Store(Activity span, Workspace space)
    {
        bool isChanged = false;
        Activity.Enumerator<ActivityEvent> places = span.EnumerateEvents();
        for (int index = 0; _isWritten && index < space.Span.Events.Count && places.MoveNext(); index++)
        {
            ref ActivityEvent place = ref places.Current;
            (SpanEventData data, AttributeView attributes) = space.EventAt(index);
            space.EventPatterns.ReplaceInCollections(attributes.Map);
            if (!_written.IsEmpty)
            {
                attributes.FindEdits(_written);
            }

            if (attributes.Edits.Count > 0
                || data.Name != place.Name
                || data.TimeUnixNano != UnixTime.Of(place.Timestamp.UtcDateTime))
            {
                List<KeyValuePair<string, object?>> tags = [.. place.Tags];
                attributes.ApplyTo(tags);
                space.RemovedTexts.Note(attributes);
                place = new ActivityEvent(data.Name, UnixTime.ToDateTime(data.TimeUnixNano), SharedTags.Of(tags));
                isChanged = true;
            }
        }

        return isChanged;
    }
}
