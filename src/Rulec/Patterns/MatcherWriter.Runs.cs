using System.Reflection.Emit;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

// Runs: repeats of one class. All that a run must remember is where it ends.
internal sealed partial class MatcherWriter
{
    private static bool IsRun(RepeatNode repeat) =>
        repeat.Body is CharacterNode && (repeat.IsGreedy || repeat.Max == RepeatNode.Unbounded);

    private Label WriteRun(RepeatNode run, Continuation rest, Label fail)
    {
        CodePointSet set = ((CharacterNode)run.Body).Set;
        if (run.Min == run.Max)
        {
            WriteExactly(set, run.Min, fail);
            return fail;
        }

        // Where the rest cannot start inside the run, only the longest run can match, greedy or not.
        bool isPossessive = !set.Overlaps(rest.First) || (run.IsGreedy && rest.AlwaysMatches);
        if (!isPossessive && !run.IsGreedy)
        {
            return WriteLazyRun(set, run.Min, rest, fail);
        }

        LocalBuilder floor = isPossessive ? DeclareInt() : DeclareState();
        WriteLongestRun(run, set, floor, fail);
        return isPossessive ? fail : WriteGivingBack(set, floor, rest.Literal, fail);
    }

    /// <summary>Takes as much as the run can, and sets <paramref name="floor"/> to the least end it allows.</summary>
    private void WriteLongestRun(RepeatNode run, CodePointSet set, LocalBuilder floor, Label fail)
    {
        if (run is { Min: 1, Max: RepeatNode.Unbounded })
        {
            // floor = position + 1; scan; if (position < floor) goto fail;
            Assign(floor, _position, plus: 1);
            WriteScan(set);
            BranchIf(_position, OpCodes.Blt, floor, fail);
        }
        else
        {
            WriteExactly(set, run.Min, fail);
            Assign(floor, _position);
            if (run.Max == RepeatNode.Unbounded)
            {
                WriteScan(set);
            }
            else
            {
                WriteCountedScan(set, run.Max - run.Min, tooShort: null);
            }
        }

        if (_leadingRun is var (node, end) && ReferenceEquals(node, run))
        {
            Assign(end, _position);
        }
    }

    //         end = position;
    // resume: ...
    // retry:  end = the last place before it where the rest could start; if (end < floor) goto fail;
    //         position = end; goto resume;
    private Label WriteGivingBack(CodePointSet set, LocalBuilder floor, string? literal, Label fail)
    {
        LocalBuilder end = DeclareState();
        Label resume = _il.DefineLabel();
        Assign(end, _position);
        _il.Mark(resume);
        return Retry(() =>
        {
            if (literal is not null)
            {
                _il.LoadArgument(InputArgument);
                _il.Load(floor);
                _il.Load(end);
                _il.Load(literal);
                _il.Call(MatcherCalls.FindLast);
            }
            else if (set.IsSingleUnit())
            {
                LoadOffset(end, -1);
            }
            else
            {
                CallAt(end, MatcherCalls.PreviousCodePoint);
            }

            _il.Store(end);
            BranchIf(end, OpCodes.Blt, floor, fail);
            Rewind(end);
            _il.Branch(resume);
        });
    }

    // resume: skip the members that the rest cannot start with; end = position;
    //         ...
    // retry:  position = end; take one more member or goto fail; goto resume;
    private Label WriteLazyRun(CodePointSet set, int min, Continuation rest, Label fail)
    {
        LocalBuilder end = DeclareState();
        Label resume = _il.DefineLabel();
        WriteExactly(set, min, fail);
        _il.Mark(resume);
        WriteScan(set.Except(rest.First));
        Assign(end, _position);
        return Retry(() =>
        {
            Rewind(end);
            WriteExactly(set, 1, fail);
            _il.Branch(resume);
        });
    }

    // again: move past the widest range of the class;
    //        if (position < length && class has text[position]) { position++; goto again; }
    private void WriteScan(CodePointSet set)
    {
        if (set.IsEmpty)
        {
            return;
        }

        Label again = _il.DefineLabel();
        _il.Mark(again);
        if (UnitRange.WidestOf(set) is { } range)
        {
            WriteSkip(range);
            if (range.IsWholeClass)
            {
                return;
            }
        }

        Label done = _il.DefineLabel();
        WriteStep(set, byUnit: set.CanBeScannedByUnit(), done);
        _il.Branch(again);
        _il.Mark(done);
    }

    // left = count; do { take one member or stop; } while (--left > 0);
    private void WriteCountedScan(CodePointSet set, int count, Label? tooShort)
    {
        Label again = _il.DefineLabel();
        Label done = _il.DefineLabel();
        LocalBuilder left = DeclareInt();
        Assign(left, count);
        _il.Mark(again);
        WriteStep(set, byUnit: set.IsSingleUnit(), tooShort ?? done);
        if (count > 1)
        {
            Assign(left, left, plus: -1);
            BranchIf(left, OpCodes.Bgt, 0, again);
        }

        _il.Mark(done);
    }
}
