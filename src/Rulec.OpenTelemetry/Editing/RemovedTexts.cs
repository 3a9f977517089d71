namespace Rulec.Services.Editing;

/// <summary>The values that a rule took out of one item, to be taken out of the text that repeats them.</summary>
internal sealed class RemovedTexts
{
    public const string Mask = "***";

    private readonly List<(string Old, string New, bool IsPlaced)> _texts = [];

    public bool IsEmpty => _texts.Count == 0;

    /// <summary>Notes the values that were replaced or deleted.</summary>
    public void Note(AttributeView attributes)
    {
        foreach (AttributeEdit edit in attributes.Edits)
        {
            Note(edit, attributes.Map, isPlaced: false);
        }
    }

    /// <summary>Notes the old value of an attribute. One that another key still has is no secret.</summary>
    public void Note(AttributeEdit edit, ValueMap remaining, bool isPlaced)
    {
        Value before = TagValues.ToValue(edit.Before);
        string text = TagValues.ToText(edit.Before);
        if (edit.IsChange && !remaining.Any(entry => entry.Value == before || entry.Value == text))
        {
            NoteChange(edit.Before, edit.After, isPlaced);
        }
    }

    /// <summary>Notes that a value gave way to another.</summary>
    /// <param name="before">The old value.</param>
    /// <param name="after">The new one.</param>
    /// <param name="isPlaced">Whether the place where a log message shows it is known, and has been seen to.</param>
    public void NoteChange(object? before, object? after, bool isPlaced = false)
    {
        Value old = TagValues.ToValue(before);
        if (old.Kind is ValueKind.String or ValueKind.Int or ValueKind.Double)
        {
            Add(TagValues.ToText(before), after as string ?? Mask, isPlaced);
            return;
        }

        // Text repeats the items of a collection, and not the collection.
        foreach (string item in TextsIn(old).Except(TextsIn(TagValues.ToValue(after))))
        {
            Add(item, Mask, isPlaced);
        }
    }

    /// <summary>The text without the noted ones. If it has none, it is the same object.</summary>
    public string Replace(string text) => Replace(text, isMessage: false);

    /// <summary>Does the same, but a short value whose place is known is taken for something else elsewhere.</summary>
    public string ReplaceInMessage(string text) => Replace(text, isMessage: true);

    public object? ReplaceInTag(object? tag) => IsEmpty ? tag : TagTexts.Replace(tag, Replace);

    public void Clear() => _texts.Clear();

    private static IEnumerable<string> TextsIn(Value value) => value.Kind switch
    {
        ValueKind.List => value.AsList().SelectMany(TextsIn),
        ValueKind.Map => value.AsMap().SelectMany(entry => TextsIn(entry.Value)),
        ValueKind.String => [value.AsString()],
        _ => [],
    };

    private void Add(string old, string replacement, bool isPlaced)
    {
        // Text that was only added to is not hidden.
        if (Words.IsRecognisable(old) && !Words.Occurs(old, replacement))
        {
            // Longest first, since replacing a part of a text would hide the rest from the search.
            int place = 0;
            while (place < _texts.Count && _texts[place].Old.Length >= old.Length)
            {
                place++;
            }

            _texts.Insert(place, (old, replacement, isPlaced));
        }
    }

    private string Replace(string text, bool isMessage)
    {
        foreach ((string old, string replacement, bool isPlaced) in _texts)
        {
            if (isMessage && isPlaced && old.Length < Words.DistinctiveLength)
            {
                continue;
            }

            int at = Words.IndexOf(old, text, start: 0, StringComparison.Ordinal);
            while (at >= 0)
            {
                text = string.Concat(text.AsSpan(0, at), replacement, text.AsSpan(at + old.Length));
                at = Words.IndexOf(old, text, at + replacement.Length, StringComparison.Ordinal);
            }
        }

        return text;
    }
}
