using System.Runtime.InteropServices;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>One run of <c>flatten</c>.</summary>
/// <param name="maxDepth">How many levels of maps and lists to open.</param>
/// <param name="resolvesConflicts">Whether values that want one key are numbered. If not, the last wins.</param>
internal sealed class Flattener(long maxDepth, bool resolvesConflicts)
{
    private readonly ValueMap _flat = [];
    private Dictionary<string, int>? _conflicts;

    // Each key repeats those of the maps around it, so their length has to be bounded.
    private long _room;

    /// <summary>The new entries, or null after a failure.</summary>
    public ValueMap? Flatten(ValueMap map, string prefix, ErrorSink errors)
    {
        _room = errors.Limits.TextLength;
        AddEntries(map, prefix, depth: 0);
        return _room >= 0 ? _flat : errors.Fail<ValueMap>("the flattened keys are too long");
    }

    private static string Numbered(string key, int number) => FormattableString.Invariant($"{key}.{number}");

    private void AddEntries(ValueMap map, string prefix, int depth)
    {
        for (int index = 0; index < map.Count && _room >= 0; index++)
        {
            string key = map.KeyAt(index);
            Add(prefix.Length == 0 ? key : $"{prefix}.{key}", map.ValueAt(index), depth);
        }
    }

    private void AddItems(List<Value> list, string key, int depth)
    {
        for (int index = 0; index < list.Count && _room >= 0; index++)
        {
            // Plain items all want the list's own key, so the first keeps it and the others are numbered from 0.
            bool sharesKey = resolvesConflicts && !Opens(list[index], depth);
            Add(sharesKey ? key : Numbered(key, index), list[index], depth);
        }
    }

    private bool Opens(Value value, int depth) => value.Kind is ValueKind.Map or ValueKind.List && depth < maxDepth;

    private void Add(string key, Value value, int depth)
    {
        _room -= key.Length;
        if (!Opens(value, depth))
        {
            _flat[resolvesConflicts && _flat.IndexOf(key) >= 0 ? NextAlternative(key) : key] = value;
        }
        else if (value.TryGetMap(out ValueMap? map))
        {
            AddEntries(map, key, depth + 1);
        }
        else
        {
            AddItems(value.AsList(), key, depth + 1);
        }
    }

    private string NextAlternative(string key) =>
        Numbered(key, CollectionsMarshal.GetValueRefOrAddDefault(_conflicts ??= [], key, out _)++);
}
