using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;

namespace Rulec;

/// <summary>
/// Named values in the order that they were added: an event, a record, a set of attributes. Several threads may read
/// one map while none writes it.
/// </summary>
[DebuggerDisplay("Count = {Count}")]
[JsonConverter(typeof(ValueMapJsonConverter))]
[SuppressMessage("Naming", "CA1710", Justification = "The rule languages call it a map.")]
public sealed class ValueMap : IReadOnlyCollection<KeyValuePair<string, Value>>
{
    // Up to this size, scanning the keys beats hashing one.
    private const int ScanLimit = 32;

    // Entries past the count have a null key, so a look-up by hint needs no test against the count.
    private Entry[] _entries;
    private Dictionary<string, int>? _index;

    /// <summary>Makes an empty map.</summary>
    public ValueMap() => _entries = [];

    /// <summary>Makes an empty map with room for this many fields.</summary>
    public ValueMap(int capacity) => _entries = new Entry[capacity];

    /// <summary>The number of fields.</summary>
    public int Count { get; private set; }

    /// <summary>The values beside the first, if these are attributes that came with a key more than once.</summary>
    internal RepeatedKeys? Repeats { get; set; }

    /// <summary>Gets a field, or null if it is absent. Setting a field keeps its place, or adds it last.</summary>
    public Value this[string name]
    {
        get => ValueAtOrNull(IndexOf(name));
        set => Store(IndexOf(name), name, value);
    }

    /// <summary>Gets or sets a field as the string indexer does, without a search where the layout repeats.</summary>
    public Value this[FieldKey key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Entry[] entries = _entries;
            int hint = key.LastIndex;
            if ((uint)hint < (uint)entries.Length && ReferenceEquals(entries[hint].Key, key.LastInstance)
                && Branch.IsLikely)
            {
                return entries[hint].Value;
            }

            return SearchValue(key);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Entry[] entries = _entries;
            int hint = key.LastIndex;
            if ((uint)hint < (uint)entries.Length && ReferenceEquals(entries[hint].Key, key.LastInstance)
                && Branch.IsLikely)
            {
                Value.Overwrite(ref entries[hint].Value, value);
                return;
            }

            SearchAndStore(key, value);
        }
    }

    /// <summary>Gets a field, telling an absent one from one that is null.</summary>
    public bool TryGetValue(string name, out Value value)
    {
        int index = IndexOf(name);
        value = ValueAtOrNull(index);
        return index >= 0;
    }

    /// <summary>Adds a field last, as a collection initializer does.</summary>
    /// <exception cref="ArgumentException">The map already has a field of that name.</exception>
    public void Add(string name, Value value)
    {
        if (IndexOf(name) >= 0)
        {
            throw new ArgumentException($"The map already has a field named '{name}'.", nameof(name));
        }

        Append(name, value);
    }

    /// <summary>Removes a field, and says whether it was there.</summary>
    public bool Remove(string name)
    {
        int index = IndexOf(name);
        if (index >= 0)
        {
            RemoveAt(index);
        }

        return index >= 0;
    }

    /// <summary>Removes every field, and keeps the memory for the next ones.</summary>
    public void Clear()
    {
        Truncate(0);
        Repeats = null;
    }

    /// <summary>Lists the fields in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<KeyValuePair<string, Value>> IEnumerable<KeyValuePair<string, Value>>.GetEnumerator() =>
        GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The map as JSON.</summary>
    public override string ToString() => ((Value)this).ToString();

    internal string KeyAt(int index) => _entries[index].Key;

    internal ref Value ValueAt(int index) => ref _entries[index].Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int IndexOf(FieldKey key)
    {
        Entry[] entries = _entries;
        int hint = key.LastIndex;
        bool isHit = (uint)hint < (uint)entries.Length && ReferenceEquals(entries[hint].Key, key.LastInstance);
        return isHit ? hint : Search(key);
    }

    internal int IndexOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Count > ScanLimit)
        {
            return (_index ??= BuildIndex()).GetValueOrDefault(name, -1);
        }

        ReadOnlySpan<Entry> entries = _entries.AsSpan(0, Count);
        for (int index = 0; index < entries.Length; index++)
        {
            if (entries[index].Key == name)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Adds a field that the caller knows to be absent.</summary>
    internal void Append(string name, Value value)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, Math.Max(4, Count * 2));
        }

        _index?.Add(name, Count);
        _entries[Count++] = new Entry(name, value);
    }

    /// <summary>Adds a field that the caller knows to be absent, before all the others.</summary>
    internal void Prepend(string name, Value value)
    {
        _index = null;
        Append(name, value);
        Array.Copy(_entries, 0, _entries, 1, Count - 1);
        _entries[0] = new Entry(name, value);
    }

    internal void RemoveAt(int index)
    {
        Array.Copy(_entries, index + 1, _entries, index, Count - index - 1);
        Truncate(Count - 1);
    }

    /// <summary>Removes the fields that a test picks, in one pass.</summary>
    internal void RemoveAll<TState>(TState state, Func<TState, string, Value, bool> shouldRemove)
    {
        int kept = 0;
        for (int index = 0; index < Count; index++)
        {
            Entry entry = _entries[index];
            if (!shouldRemove(state, entry.Key, entry.Value))
            {
                _entries[kept++] = entry;
            }
        }

        Truncate(kept);
    }

    /// <summary>Passes every value through a change, those of <see cref="Repeats"/> too.</summary>
    internal void ChangeValues<TState>(TState state, Func<TState, Value, Value> change)
    {
        for (int index = 0; index < Count; index++)
        {
            Value.Overwrite(ref _entries[index].Value, change(state, _entries[index].Value));
        }

        Repeats?.ChangeEach(state, change);
    }

    /// <summary>The keys in the order of their UTF-8 bytes.</summary>
    internal string[] SortedKeys()
    {
        string[] keys = [.. this.Select(entry => entry.Key)];
        Array.Sort(keys, Utf8Text.Order);
        return keys;
    }

    internal ValueMap DeepCopy()
    {
        var copy = new ValueMap(Count);
        foreach ((string key, Value value) in this)
        {
            copy.Append(key, value.DeepCopy());
        }

        return copy;
    }

    private Value ValueAtOrNull(int index) => index < 0 ? Value.Null : _entries[index].Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int index, string name, Value value)
    {
        Repeats?.Drop(name);
        if (index < 0)
        {
            Append(name, value);
        }
        else
        {
            _entries[index].Value = value;
        }
    }

    private void Truncate(int count)
    {
        Array.Clear(_entries, count, Count - count);
        Count = count;
        _index = null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Value SearchValue(FieldKey key) => ValueAtOrNull(Search(key));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SearchAndStore(FieldKey key, Value value) => Store(Search(key), key.Name, value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Search(FieldKey key)
    {
        int index = IndexOf(key.Name);
        if (index >= 0)
        {
            key.LastIndex = index;
            key.LastInstance = _entries[index].Key;
        }

        return index;
    }

    private Dictionary<string, int> BuildIndex()
    {
        var index = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (int position = 0; position < Count; position++)
        {
            index.Add(_entries[position].Key, position);
        }

        return index;
    }

    /// <summary>Lists the fields of a map without allocating.</summary>
    public struct Enumerator : IEnumerator<KeyValuePair<string, Value>>
    {
        private readonly ValueMap _map;
        private int _position;

        internal Enumerator(ValueMap map)
        {
            _map = map;
            _position = -1;
        }

        /// <inheritdoc/>
        public readonly KeyValuePair<string, Value> Current => new(_map.KeyAt(_position), _map.ValueAt(_position));

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => ++_position < _map.Count;

        void IEnumerator.Reset() => _position = -1;

        readonly void IDisposable.Dispose()
        {
        }
    }

    private struct Entry(string key, Value value)
    {
        public readonly string Key = key;
        public Value Value = value;
    }
}
