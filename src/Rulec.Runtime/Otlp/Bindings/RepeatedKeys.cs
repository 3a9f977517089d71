using System.Runtime.InteropServices;

namespace Rulec.Runtime.Otlp;

/// <summary>
/// The later values of the keys that came more than once in a map. Only an edit of every value reaches them. Any other
/// edit of a key must drop them, or they would carry what it was to remove.
/// </summary>
internal sealed class RepeatedKeys
{
    private readonly Dictionary<Origin, (string Key, Value Value)> _entries = [];
    private readonly HashSet<string> _dropped = [];

    public void Add(Origin origin, string key, Value value) => _entries.Add(origin, (key, value));

    public void Drop(string key) => _dropped.Add(key);

    public bool TryGet(Origin origin, out string key, out Value value)
    {
        bool isFound = _entries.TryGetValue(origin, out (string Key, Value Value) entry);
        (key, value) = entry;
        return isFound && !_dropped.Contains(key);
    }

    public void ChangeEach<TState>(TState state, Func<TState, Value, Value> change)
    {
        foreach (Origin origin in _entries.Keys)
        {
            ref Value value = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, origin).Value;
            value = change(state, value);
        }
    }
}
