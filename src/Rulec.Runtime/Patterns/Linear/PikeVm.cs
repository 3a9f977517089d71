using System.Buffers;
using Rulec.Runtime.Budgets;

namespace Rulec.Runtime.Patterns;

/// <summary>
/// Runs every way through a pattern at once, one code point at a time, so it never reads the input twice. Threads are
/// kept in order of priority, which gives the leftmost-first match and its captures.
/// </summary>
internal readonly ref struct PikeVm
{
    /// <summary>A rehearsal is told of the work in about this many steps at a time.</summary>
    private const int StepsPerReport = 10_000;

    private readonly LinearProgram _program;
    private readonly ReadOnlySpan<char> _input;

    /// <summary>Work put off while following a thread: a step to visit, or a slot's old value under ~slot.</summary>
    private readonly Span<int> _pending;

    private PikeVm(LinearProgram program, ReadOnlySpan<char> input, Span<int> pending)
    {
        _program = program;
        _input = input;
        _pending = pending;
    }

    /// <summary>Does as <see cref="Pattern.Match"/> does. A rehearsal pays for it, and may cut it short.</summary>
    public static bool Match(
        LinearProgram program, ReadOnlySpan<char> input, int start, Span<int> groups, Rehearsal? rehearsal = null)
    {
        int stepCount = program.Steps.Length;
        int slotCount = Math.Min(groups.Length, program.SlotCount);
        int listSize = ThreadList.MemoryNeeded(stepCount, slotCount);
        int[] memory = ArrayPool<int>.Shared.Rent((2 * listSize) + slotCount + (2 * stepCount));

        var current = new ThreadList(memory.AsSpan(0, listSize), stepCount, slotCount);
        var next = new ThreadList(memory.AsSpan(listSize, listSize), stepCount, slotCount);
        Span<int> unset = memory.AsSpan(2 * listSize, slotCount);
        unset.Fill(-1);
        groups.Fill(-1);
        var machine = new PikeVm(program, input, memory.AsSpan((2 * listSize) + slotCount));
        bool isMatch = machine.Run(current, next, start, unset, groups, rehearsal);

        ArrayPool<int>.Shared.Return(memory);
        return isMatch;
    }

    private bool Run(
        ThreadList current, ThreadList next, int position, Span<int> unset, Span<int> groups, Rehearsal? rehearsal)
    {
        int stepsPerState = PatternCost.StepsPerState(_program.SlotCount / 2);
        long work = 0;
        bool isMatch = false;
        while (position <= _input.Length)
        {
            if (current.Count == 0 && !isMatch && !_program.IsAnchored)
            {
                int skipped = _program.SkipToStart(_input, position) - position;
                position += skipped;
                work += skipped;
            }

            if (!isMatch && (position == 0 || !_program.IsAnchored))
            {
                Follow(ref current, _program.Entry, position, unset);
            }

            if (current.Count == 0)
            {
                break;
            }

            work += PatternCost.PerRead + ((long)current.Count * stepsPerState);
            if (work >= StepsPerReport && rehearsal is not null)
            {
                if (!rehearsal.Spend(work))
                {
                    return false;
                }

                work = 0;
            }

            int codePoint = position < _input.Length ? CodePoints.At(_input, position) : -1;
            position += CodePoints.Width(codePoint);
            isMatch |= Advance(current, ref next, codePoint, position, groups);
            if (isMatch && groups.IsEmpty)
            {
                break;
            }

            ThreadList spent = current;
            current = next;
            next = spent;
            next.Clear();
        }

        return (rehearsal?.Spend(work) ?? true) && isMatch;
    }

    /// <summary>Moves each thread over a code point. One that accepts ends all those of lower priority.</summary>
    private bool Advance(in ThreadList current, ref ThreadList next, int codePoint, int after, Span<int> groups)
    {
        for (int index = 0; index < current.Count; index++)
        {
            ref readonly Step step = ref _program.Steps[current.StepAt(index)];
            if (step.Kind == StepKind.Accept)
            {
                current.SlotsAt(index).CopyTo(groups);
                return true;
            }

            if (step.Kind == StepKind.Consume && step.Set!.Contains(codePoint))
            {
                Follow(ref next, step.Next, after, current.SlotsAt(index));
            }
        }

        return false;
    }

    /// <summary>Adds every step that a thread reaches without consuming. Its slots end up as they were.</summary>
    private void Follow(ref ThreadList threads, int first, int position, Span<int> slots)
    {
        int pending = 0;
        _pending[pending++] = first;
        while (pending > 0)
        {
            int number = _pending[--pending];
            if (number < 0)
            {
                slots[~number] = _pending[--pending];
                continue;
            }

            while (threads.TryAdd(number))
            {
                ref readonly Step step = ref _program.Steps[number];
                if (step.Kind is StepKind.Consume or StepKind.Accept)
                {
                    slots.CopyTo(threads.SlotsAt(threads.Count - 1));
                    break;
                }

                if (step.Kind == StepKind.Assert && !Anchors.Holds((Anchor)step.Operand, _input, position))
                {
                    break;
                }

                if (step.Kind == StepKind.Split)
                {
                    _pending[pending++] = step.Operand;
                }
                else if (step.Kind == StepKind.Save && step.Operand < slots.Length)
                {
                    _pending[pending++] = slots[step.Operand];
                    _pending[pending++] = ~step.Operand;
                    slots[step.Operand] = position;
                }

                number = step.Next;
            }
        }
    }
}
