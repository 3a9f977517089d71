using System.Diagnostics;
using Rulec.Services.Editing;
using Tags = System.Diagnostics.Activity.Enumerator<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace Rulec.Services.Spans;

/// <summary>The tags of an event or a link. Other spans may share them, so a change makes new ones.</summary>
internal static class SharedTags
{
    /// <summary>Tags in which those that are selected are fixed, or null if they all are already.</summary>
    public static ActivityTagsCollection? Fix(Tags tags, KeySelection keys) =>
        Change(tags, keys, static (tag, keys) => keys.Contains(tag.Key) ? TagValues.Fix(tag.Value) : tag.Value);

    /// <summary>New tags, or null if the change gives each value back.</summary>
    public static ActivityTagsCollection? Change<TState>(
        Tags tags, TState state, Func<KeyValuePair<string, object?>, TState, object?> change)
    {
        ActivityTagsCollection? changed = null;
        foreach (KeyValuePair<string, object?> tag in tags)
        {
            object? value = change(tag, state);
            if (!ReferenceEquals(value, tag.Value))
            {
                changed ??= Of([.. tags]);
                changed[tag.Key] = value;
            }
        }

        return changed;
    }

    /// <summary>The constructor would leave out null values, which the exporter sends.</summary>
    public static ActivityTagsCollection Of(List<KeyValuePair<string, object?>> tags)
    {
        ActivityTagsCollection copy = [];
        foreach ((string key, object? value) in tags.DistinctBy(tag => tag.Key))
        {
            copy.Add(key, value);
        }

        return copy;
    }
}
