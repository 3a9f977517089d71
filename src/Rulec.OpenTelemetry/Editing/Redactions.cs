using System.Globalization;
using Rulec.Runtime.Functions.Ottl;
using Rulec.Runtime.Patterns;

namespace Rulec.Services.Editing;

/// <summary>
/// What a rule took out of one item, so that the same can be taken out where the SDK repeats it. docs/services.md
/// lists those places.
/// </summary>
internal sealed class Redactions(Context context)
{
    public const string Mask = "***";

    // Shorter text is likely to be a part of something else, unless it stands as a word.
    private const int DistinctiveLength = 8;

    // Room for any number, date or GUID.
    private const int FormattedLength = 64;

    private readonly List<(Pattern Pattern, string? Template)> _patterns = context.Sweeps!;
    private readonly List<(string Old, string New)> _texts = [];

    public bool HasPatterns => _patterns.Count > 0;

    public bool HasTexts => _texts.Count > 0;

    public bool IsEmpty => !HasPatterns && !HasTexts;

    public static bool Occurs(string part, string text, StringComparison comparison = StringComparison.Ordinal) =>
        IndexOf(part, text, start: 0, comparison) >= 0;

    /// <summary>Notes that some text was replaced, unless it was only added to.</summary>
    public void Note(string old, string replacement)
    {
        if (old.Length > 0 && !replacement.Contains(old, StringComparison.Ordinal))
        {
            // Longest first, since replacing a part of a text would hide the rest from the search.
            int place = _texts.TakeWhile(text => text.Old.Length >= old.Length).Count();
            _texts.Insert(place, (old, replacement));
        }
    }

    /// <summary>
    /// Notes the values that were replaced or deleted. One that only moved to another key is no secret.
    /// </summary>
    public void Note(AttributeView attributes)
    {
        foreach (AttributeEdit edit in attributes.Edits)
        {
            if (Hides(edit, attributes.Map))
            {
                Note(TagValues.ToText(edit.Before), edit.After as string ?? Mask);
            }
        }
    }

    public static bool Hides(AttributeEdit edit, ValueMap remaining)
    {
        if (!edit.IsChange || edit.Before is null)
        {
            return false;
        }

        Value before = TagValues.ToValue(edit.Before);
        string text = TagValues.ToText(edit.Before);
        return !remaining.Any(entry => entry.Value == before || entry.Value == text);
    }

    /// <summary>The text without the noted texts. If it has none, it is the same object.</summary>
    public string ReplaceTexts(string text)
    {
        foreach ((string old, string replacement) in _texts)
        {
            int at = IndexOf(old, text, start: 0, StringComparison.Ordinal);
            while (at >= 0)
            {
                text = string.Concat(text.AsSpan(0, at), replacement, text.AsSpan(at + old.Length));
                at = IndexOf(old, text, at + replacement.Length, StringComparison.Ordinal);
            }
        }

        return text;
    }

    /// <summary>The tag without what the patterns match. If they match nothing, it is the same object.</summary>
    public object? ReplacePatterns(object? tag) => HasPatterns ? Replace(tag, withTexts: false) : tag;

    /// <summary>Replaces both the texts and the patterns.</summary>
    public object? ReplaceAll(object? tag) => Replace(tag, HasTexts);

    public void Clear()
    {
        _patterns.Clear();
        _texts.Clear();
    }

    private static int IndexOf(string part, string text, int start, StringComparison comparison)
    {
        int at = part.Length == 0 ? -1 : text.IndexOf(part, start, comparison);
        while (at >= 0 && part.Length < DistinctiveLength && (IsInWord(text, at) || IsInWord(text, at + part.Length)))
        {
            at = text.IndexOf(part, at + 1, comparison);
        }

        return at;
    }

    private static bool IsInWord(string text, int gap) => gap > 0
        && gap < text.Length
        && char.IsAsciiLetterOrDigit(text[gap - 1])
        && char.IsAsciiLetterOrDigit(text[gap]);

    private object? Replace(object? tag, bool withTexts)
    {
        if (tag is string text)
        {
            return Replace(text, withTexts);
        }

        if (tag is null or bool || (!withTexts && tag is ISpanFormattable scalar && !MayMatch(scalar)))
        {
            return tag;
        }

        Value value = tag is ISpanFormattable ? TagValues.ToText(tag) : TagValues.ToValue(tag);
        Value replaced = ReplaceWithin(value, withTexts);
        return replaced == value ? tag : TagValues.ToTag(replaced);
    }

    private Value ReplaceWithin(Value value, bool withTexts)
    {
        if (value.TryGetList(out List<Value>? list))
        {
            var items = new List<Value>(list.Count);
            foreach (Value item in list)
            {
                items.Add(ReplaceWithin(item, withTexts));
            }

            return items;
        }

        if (value.TryGetMap(out ValueMap? map))
        {
            var entries = new ValueMap(map.Count);
            foreach ((string key, Value item) in map)
            {
                entries.Append(key, ReplaceWithin(item, withTexts));
            }

            return entries;
        }

        string text = OttlText.Display(value);
        string replaced = Replace(text, withTexts);
        return ReferenceEquals(replaced, text) ? value : replaced;
    }

    private string Replace(string text, bool withTexts)
    {
        text = withTexts ? ReplaceTexts(text) : text;
        foreach ((Pattern pattern, string? template) in _patterns)
        {
            if (pattern.IsMatch(text))
            {
                var errors = new ErrorSink(context);
                string replaced = Replacements.ReplaceAll(pattern, text, template ?? Mask, errors);

                // A pattern that only adds, such as a prefix, hides nothing.
                bool hides = !replaced.Contains(text, StringComparison.Ordinal);
                text = errors.HasFailed ? Mask : hides ? replaced : text;
                context.PendingFailure = null;
            }
        }

        return text;
    }

    private bool MayMatch(ISpanFormattable scalar)
    {
        Span<char> text = stackalloc char[FormattedLength];
        if (!scalar.TryFormat(text, out int length, format: default, CultureInfo.InvariantCulture))
        {
            return true;
        }

        foreach ((Pattern pattern, _) in _patterns)
        {
            if (pattern.IsMatch(text[..length]))
            {
                return true;
            }
        }

        return false;
    }
}
