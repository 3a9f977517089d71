using Rulec.Services.Editing;

namespace Rulec.Services.Logs;

/// <summary>Takes what a rule took out of a record's message out of its arguments, scopes and exception.</summary>
internal static class BodyEchoes
{
    /// <summary>Replaces the patterns of the body in every attribute, and says whether any matched.</summary>
    public static bool ReplacePatterns(Workspace space)
    {
        bool isChanged = false;
        ReadOnlySpan<KeyValuePair<string, object?>> attributes = ReadAll(space.Draft);
        for (int index = 0; index < attributes.Length; index++)
        {
            (string key, object? tag) = attributes[index];
            if (key != RecordAttributes.TemplateKey)
            {
                isChanged |= space.Draft.SetAttribute(index, space.BodyPatterns.ReplaceInTag(tag));
            }
        }

        return isChanged;
    }

    /// <summary>
    /// Gives the record a new message, and masks the values that this no longer shows. Patterns alone would miss one
    /// that matches only together with the words around it.
    /// </summary>
    public static void FollowEdit(string edited, List<AttributeEdit> edits, Workspace space)
    {
        LogDraft draft = space.Draft;
        List<CutArgument> cuts = [];
        List<MessagePart> parts = MessageParts.Follow(draft.Parts, draft.Message ?? "", edited, cuts);
        ReadOnlySpan<KeyValuePair<string, object?>> attributes = ReadAll(draft);
        for (int index = 0; index < attributes.Length; index++)
        {
            // An attribute that the rule set is as the rule wants it, even where it took the text from the message.
            (string key, object? tag) = attributes[index];
            if (key == RecordAttributes.TemplateKey || IsChanged(key, edits))
            {
                continue;
            }

            string? rest = MessageParts.Shows(draft.Parts, key)
                ? RestOfArgument(key, tag, cuts, space)
                : RestOfOther(tag, edited, space);
            if (rest is not null)
            {
                draft.SetAttribute(index, rest);
                space.RemovedTexts.NoteChange(tag, rest, isPlaced: true);
            }
        }

        draft.SetMessage(edited, parts);
    }

    private static ReadOnlySpan<KeyValuePair<string, object?>> ReadAll(LogDraft draft) =>
        draft.ReadAttributes(KeySelection.All, withException: true);

    private static bool IsChanged(string key, List<AttributeEdit> edits) =>
        edits.Count > 0 && edits.Exists(edit => edit.Key == key && edit.IsChange);

    /// <summary>What an argument becomes, or null if it was not cut or the patterns cut it alike.</summary>
    private static string? RestOfArgument(string key, object? tag, List<CutArgument> cuts, Workspace space)
    {
        string? result = null;
        foreach ((MessagePart part, string? rest) in cuts)
        {
            if (part.Key != key)
            {
                continue;
            }

            if (rest is not null && TagValues.ToText(tag) == part.Text)
            {
                result ??= rest;
            }
            else if (MessageTemplate.Show(space.BodyPatterns.ReplaceInTag(tag), part.Written) != rest)
            {
                // The message may have shown more than the exporter would, as it does of a list.
                return RemovedTexts.Mask;
            }
        }

        return result;
    }

    /// <summary>The same for a value that has no placeholder, and so can only be searched for.</summary>
    private static string? RestOfOther(object? tag, string edited, Workspace space)
    {
        string old = TagValues.ToText(tag);
        string swept = TagValues.ToText(space.BodyPatterns.ReplaceInTag(tag));
        bool isCut = tag is not bool
            && Words.IsRecognisable(old)
            && Words.Occurs(old, space.Draft.Message ?? "")
            && !Words.Occurs(swept, edited, StringComparison.OrdinalIgnoreCase);
        return isCut ? RemovedTexts.Mask : null;
    }
}
