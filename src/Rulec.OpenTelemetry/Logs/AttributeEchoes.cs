using System.Collections;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>Takes what a rule took out of a record's attributes out of its message and its exception.</summary>
internal static class AttributeEchoes
{
    /// <summary>Changes the places where the message shows the edited attributes, and notes their old values.</summary>
    public static void FollowEdits(List<AttributeEdit> edits, bool isMessageEdited, Workspace space)
    {
        LogDraft draft = space.Draft;
        List<MessagePart> parts = [.. draft.Parts];
        foreach (AttributeEdit edit in edits.Where(edit => !edit.IsNewKey))
        {
            if (edit.Key == RecordAttributes.TemplateKey)
            {
                parts = FollowTemplate(edit, parts, isMessageEdited, space);
            }
            else
            {
                bool isPlaced = FollowArgument(edit, IsKept(edit, edits), parts);
                space.RemovedTexts.Note(edit, space.LogAttributes.Map, isPlaced);
            }
        }

        if (!parts.SequenceEqual(draft.Parts))
        {
            draft.SetMessage(MessageParts.MessageOf(parts), parts);
        }
    }

    /// <summary>Searches the message and the exception for the values that were noted.</summary>
    public static void ReplaceRemovedTexts(Workspace space)
    {
        (LogDraft draft, RemovedTexts removed) = (space.Draft, space.RemovedTexts);
        if (draft.Message is { } message && removed.ReplaceInMessage(message) is var redacted && redacted != message)
        {
            draft.SetMessage(redacted, draft.Parts.ConvertAll(part => part.Change(removed.ReplaceInMessage)));
        }

        ReadOnlySpan<KeyValuePair<string, object?>> attributes =
            draft.ReadAttributes(KeySelection.None, withException: true);
        for (int index = 0; index < attributes.Length; index++)
        {
            if (attributes[index] is { Value: string text } pair && ExceptionAttributes.Keys.Contains(pair.Key))
            {
                draft.SetAttribute(index, removed.Replace(text));
            }
        }
    }

    private static List<MessagePart> FollowTemplate(
        AttributeEdit edit, List<MessagePart> parts, bool isMessageEdited, Workspace space)
    {
        // Deleting or shortening the template is no attempt to hide the message.
        if (edit is not { Before: string old, After: string now } || old.StartsWith(now, StringComparison.Ordinal))
        {
            return parts;
        }

        return isMessageEdited
            ? parts.ConvertAll(part => part.Key is null ? part.Change(space.AttributePatterns.Replace) : part)
            : MessageTemplate.Split(now, [.. space.Draft.ReadAttributes(KeySelection.None, withException: false)]);
    }

    /// <summary>Says whether the message has a place for the attribute.</summary>
    private static bool FollowArgument(AttributeEdit edit, bool isKept, List<MessagePart> parts)
    {
        string? first = null;
        for (int index = 0; index < parts.Count; index++)
        {
            MessagePart part = parts[index];
            if (part.Key != edit.Key)
            {
                continue;
            }

            // The rule saw only the first value of a repeated key.
            first ??= part.Text;
            string text = (part.Text == first, isKept, edit.After) switch
            {
                (true, true, _) => part.Text,
                (true, false, IEnumerable textOrItems) => MessageTemplate.Show(textOrItems, part.Written),
                _ => RemovedTexts.Mask,
            };
            parts[index] = part with { Text = text };
        }

        return first is not null;
    }

    /// <summary>A value is no secret if the rule only added to it, changed its type, or changed its key.</summary>
    private static bool IsKept(AttributeEdit edit, List<AttributeEdit> edits)
    {
        string old = TextOf(edit.Before);
        return Words.Occurs(old, TextOf(edit.After))
            || edits.Exists(other => other is { IsChange: true, After: not null } && TextOf(other.After) == old);

        static string TextOf(object? tag) => OttlText.Display(TagValues.ToValue(tag));
    }
}
