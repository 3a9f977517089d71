using System.Runtime.InteropServices;
using Rulec.Runtime.Otlp;

namespace Rulec.Services.Editing;

/// <summary>The one value that a key is to have from now on, or null if it is to go.</summary>
internal readonly record struct AttributeEdit(string Key, object? Before, object? After)
{
    public bool IsNewKey { get; init; }

    /// <summary>False if it only removes the repeats of a key.</summary>
    public bool IsChange => !ReferenceEquals(Before, After);
}

/// <summary>Shows attributes to a rule as a map, and then tells what the rule did to them.</summary>
internal sealed class AttributeView(ValueMap map)
{
    private readonly List<Original> _originals = [];

    // The later values of keys that came more than once. The map has them too, for editors of all its values.
    private readonly List<(string Key, Value Value)> _repeats = [];

    public ValueMap Map => map;

    /// <summary>What <see cref="FindEdits"/> found.</summary>
    public List<AttributeEdit> Edits { get; } = [];

    /// <summary>Shows a tag, which must be <see cref="TagValues.Fix">fixed</see>.</summary>
    public void Add(string key, object? tag, bool mayChange)
    {
        int index = map.IndexOf(key);
        if (index < 0)
        {
            Value value = TagValues.ToValue(tag);
            map.Append(key, value);
            if (mayChange)
            {
                // Lists and maps are changed in place.
                _originals.Add(new Original(key, tag, tag is string ? value : value.DeepCopy()));
            }
        }
        else if (mayChange && !Equals(tag, _originals[index].Tag))
        {
            Value value = TagValues.ToValue(tag);
            (map.Repeats ??= new()).Add(PlaceOfRepeat(_repeats.Count), key, value);
            _repeats.Add((key, value.DeepCopy()));
        }
    }

    /// <summary>
    /// Fills <see cref="Edits"/>, and says whether any is a change. An edit leaves a key one value, so its repeats go.
    /// </summary>
    public bool FindEdits(KeySelection written)
    {
        if (IsUntouched())
        {
            return false;
        }

        foreach (Original original in _originals)
        {
            bool isSame = map.TryGetValue(original.Key, out Value now) && now == original.Value;
            if (!isSame || MustLoseRepeats(original.Key, written))
            {
                object? after = isSame ? original.Tag : TagValues.ToTag(now, original.Tag);
                Edits.Add(new AttributeEdit(original.Key, original.Tag, after));
            }
        }

        foreach ((string key, Value value) in map)
        {
            if (!WasThere(key))
            {
                Edits.Add(new AttributeEdit(key, Before: null, TagValues.ToTag(value)) { IsNewKey = true });
            }
        }

        return Edits.Exists(static edit => edit.IsChange);
    }

    public void ApplyTo(List<KeyValuePair<string, object?>> attributes)
    {
        foreach (AttributeEdit edit in Edits)
        {
            int place = attributes.Count;
            for (int index = attributes.Count - 1; index >= 0; index--)
            {
                if (attributes[index].Key == edit.Key)
                {
                    attributes.RemoveAt(index);
                    place = index;
                }
            }

            if (edit.After is not null)
            {
                attributes.Insert(place, new(edit.Key, edit.After));
            }
        }
    }

    public void Clear()
    {
        if (map.Count > 0 || _repeats.Count > 0)
        {
            map.Clear();
        }

        _originals.Clear();
        _repeats.Clear();
        Edits.Clear();
    }

    private static Origin PlaceOfRepeat(int index) => new(Reading: 0, index);

    // A rule that names a key sees only its first value, and so could not redact the others.
    private bool MustLoseRepeats(string key, KeySelection written)
    {
        for (int index = 0; index < _repeats.Count; index++)
        {
            if (_repeats[index].Key == key && (written.Names(key) || !IsAsItWas(index)))
            {
                return true;
            }
        }

        return false;

        bool IsAsItWas(int index) => map.Repeats is { } repeats
            && repeats.TryGet(PlaceOfRepeat(index), out _, out Value now)
            && now == _repeats[index].Value;
    }

    private bool IsUntouched()
    {
        ReadOnlySpan<Original> originals = CollectionsMarshal.AsSpan(_originals);
        if (originals.Length != map.Count || _repeats.Count > 0)
        {
            return false;
        }

        for (int index = 0; index < originals.Length; index++)
        {
            ref readonly Original original = ref originals[index];
            Value now = map.ValueAt(index);
            bool isSameValue = now.Reference == original.Value.Reference && now.Bits == original.Value.Bits;
            if (!isSameValue || !ReferenceEquals(map.KeyAt(index), original.Key))
            {
                return false;
            }
        }

        return true;
    }

    private bool WasThere(string key)
    {
        foreach (Original original in _originals)
        {
            if (original.Key == key)
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Original(string Key, object? Tag, Value Value);
}
