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
    public static bool Redact(Activity span, Workspace space)
    {
        if (space.RemovedTexts.IsEmpty && space.AttributePatterns.IsEmpty)
        {
            return false;
        }

        ChangeEventsAndLinks(span, space, static (tag, _) => TagValues.Fix(tag.Value));
        bool isChanged = ChangeEventsAndLinks(span, space, static (tag, space) => Redact(tag.Value, space));
        if (IsRedacted(span.StatusDescription, space, out object? description))
        {
            span.SetStatus(span.Status, (string?)description);
            isChanged = true;
        }

        if (IsRedacted(span.GetTagItem(SpanFields.StatusDescriptionTag), space, out description))
        {
            span.SetTag(SpanFields.StatusDescriptionTag, description);
            isChanged = true;
        }

        return isChanged;
    }

    private static bool ChangeEventsAndLinks(
        Activity span, Workspace space, Func<KeyValuePair<string, object?>, Workspace, object?> change)
    {
        bool isChanged = false;
        foreach (ref ActivityEvent place in span.EnumerateEvents())
        {
            if (SharedTags.Change(place.EnumerateTagObjects(), space, change) is { } tags)
            {
                place = new ActivityEvent(place.Name, place.Timestamp, tags);
                isChanged = true;
            }
        }

        foreach (ref ActivityLink place in span.EnumerateLinks())
        {
            if (SharedTags.Change(place.EnumerateTagObjects(), space, change) is { } tags)
            {
                place = new ActivityLink(place.Context, tags);
                isChanged = true;
            }
        }

        return isChanged;
    }

    private static bool IsRedacted(object? tag, Workspace space, out object? redacted)
    {
        redacted = Redact(tag, space);
        return !ReferenceEquals(redacted, tag);
    }

    private static object? Redact(object? tag, Workspace space) =>
        space.AttributePatterns.ReplaceInTag(space.RemovedTexts.ReplaceInTag(tag));
}
