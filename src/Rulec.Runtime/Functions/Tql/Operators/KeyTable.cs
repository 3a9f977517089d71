namespace Rulec.Runtime.Functions.Tql.Operators;

/// <summary>
/// What an operator remembers for each key. When the keys grow too large it fails, and starts afresh.
/// </summary>
internal sealed class KeyTable<T>
    where T : new()
{
    private const long EntrySize = 128;

    private readonly Dictionary<Value, T> _entries = new(TqlComparer.Instance);
    private long _size;

    public T Find(Context context, Value key, ErrorSink errors)
    {
        if (_entries.TryGetValue(key, out T? entry))
        {
            return entry;
        }

        long room = context.Room;
        if (!TqlBudget.SpendOnWhole(context, key, depth: 0, errors))
        {
            return new T();
        }

        long size = EntrySize + room - context.Room;
        if (_size + size > context.Limits.ValueBytes)
        {
            errors.Fail("there are too many different keys, so the earlier ones are forgotten");
            _entries.Clear();
            _size = 0;
        }

        _size += size;
        return _entries[key.DeepCopy()] = new T();
    }
}
