namespace Rulec.Runtime.Traces;

/// <summary>
/// Places for structs, by number. Millions of them are a few objects to the collector, and they grow without copying.
/// </summary>
internal sealed class Slots<T>
    where T : struct
{
    private const int ChunkLength = 1024;

    private readonly List<T[]> _chunks = [];
    private readonly Stack<int> _freed = [];
    private int _used;

    public ref T this[int slot] => ref _chunks[slot / ChunkLength][slot % ChunkLength];

    public int Add(in T value)
    {
        if (!_freed.TryPop(out int slot))
        {
            slot = _used++;
            if (slot == _chunks.Count * ChunkLength)
            {
                _chunks.Add(new T[ChunkLength]);
            }
        }

        this[slot] = value;
        return slot;
    }

    public T Take(int slot)
    {
        T value = this[slot];
        this[slot] = default;
        _freed.Push(slot);
        return value;
    }
}
