namespace Rulec.Runtime.Patterns;

/// <summary>
/// The steps that are alive at one position, in order of priority, each with its capture slots. It is a sparse set,
/// so its memory may start out holding anything.
/// </summary>
internal ref struct ThreadList(Span<int> memory, int stepCount, int slotCount)
{
    private readonly Span<int> _steps = memory[..stepCount];
    private readonly Span<int> _indexOfStep = memory.Slice(stepCount, stepCount);
    private readonly Span<int> _slots = memory[(2 * stepCount)..];

    public int Count { get; private set; }

    public static int MemoryNeeded(int stepCount, int slotCount) => stepCount * (2 + slotCount);

    public readonly int StepAt(int index) => _steps[index];

    public readonly Span<int> SlotsAt(int index) => _slots.Slice(index * slotCount, slotCount);

    /// <summary>Adds a step, unless a thread of higher priority has reached it already.</summary>
    public bool TryAdd(int step)
    {
        int index = _indexOfStep[step];
        if ((uint)index < (uint)Count && _steps[index] == step)
        {
            return false;
        }

        _indexOfStep[step] = Count;
        _steps[Count++] = step;
        return true;
    }

    public void Clear() => Count = 0;
}
