using System.Diagnostics;
using Rulec.Services.Editing;

namespace Rulec.Services.Spans;

/// <summary>The places where a span repeats its data, mostly in errors: its status, events and links.</summary>
internal static class SpanEchoes
{
    public static bool HasAny(Activity span) =>
        span.StatusDescription is not null
        || span.EnumerateEvents().MoveNext()
        || span.EnumerateLinks().MoveNext()
        || span.GetTagItem(SpanFields.StatusDescriptionTag) is not null;

    /// <summary>Takes out what the rule took out elsewhere, and says whether there was any.</summary>
    public static bool Redact(Activity span, Redactions redactions)
    {
        bool isChanged = false;
        if (IsRedacted(span.StatusDescription, redactions, out object? description))
        {
            span.SetStatus(span.Status, (string?)description);
            isChanged = true;
        }

        if (IsRedacted(span.GetTagItem(SpanFields.StatusDescriptionTag), redactions, out description))
        {
            span.SetTag(SpanFields.StatusDescriptionTag, description);
            isChanged = true;
        }

        foreach (ref ActivityEvent place in span.EnumerateEvents())
        {
            if (Redact(place.EnumerateTagObjects(), redactions) is { } tags)
            {
                place = new ActivityEvent(place.Name, place.Timestamp, tags);
                isChanged = true;
            }
        }

        foreach (ref ActivityLink place in span.EnumerateLinks())
        {
            if (Redact(place.EnumerateTagObjects(), redactions) is { } tags)
            {
                place = new ActivityLink(place.Context, tags);
                isChanged = true;
            }
        }

        return isChanged;
    }

    private static bool IsRedacted(object? tag, Redactions redactions, out object? redacted)
    {
        redacted = tag is null ? null : redactions.ReplaceAll(tag);
        return !ReferenceEquals(redacted, tag);
    }

    /// <summary>New tags, or null if none changes. The old ones may be shared with other spans.</summary>
    private static ActivityTagsCollection? Redact(
        Activity.Enumerator<KeyValuePair<string, object?>> tags, Redactions redactions)
    {
        foreach ((_, object? suspect) in tags)
        {
            if (IsRedacted(suspect, redactions, out _))
            {
                ActivityTagsCollection redacted = [];
                foreach ((string key, object? tag) in tags)
                {
                    redacted[key] = redactions.ReplaceAll(tag);
                }

                return redacted;
            }
        }

        return null;
    }
}
