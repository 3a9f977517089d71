using System.Diagnostics;
using System.Reflection.Emit;
using Rulec.IL;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

/// <summary>
/// Writes a backtracking matcher for one pattern. The code for a node falls through when it matches, and jumps to the
/// label it was given when it does not. Writing it gives the label to jump to if what follows fails: code that tries
/// the node's next choice, or the label it was given where it has none.
/// </summary>
internal sealed partial class MatcherWriter
{
    private const short InputArgument = 1;
    private const short StartArgument = 2;
    private const short GroupsArgument = 3;

    private readonly ILWriter _il;
    private readonly ConstantPool _constants;
    private readonly SequenceNode _root;

    /// <summary>A reference to the first unit of the input. Every read is checked against the length first.</summary>
    private readonly LocalBuilder _text;
    private readonly LocalBuilder _length;
    private readonly LocalBuilder _position;
    private readonly LocalBuilder _character;
    private readonly LocalBuilder _budget;
    private readonly Label _handOver;

    /// <summary>The local of each capture slot that is in use.</summary>
    private readonly Dictionary<int, LocalBuilder> _slots = [];

    /// <summary>Code that only runs after a failure. It goes last, so the way to a match is a straight line.</summary>
    private readonly List<Action> _retries = [];

    /// <summary>How many alternations and loops are around the node being written.</summary>
    private int _choiceDepth;

    public MatcherWriter(ILWriter il, ConstantPool constants, SequenceNode root)
    {
        _il = il;
        _constants = constants;
        _root = root;
        _text = il.DeclareLocal(typeof(char).MakeByRefType());
        _length = DeclareInt();
        _position = DeclareInt();
        _character = DeclareInt();
        _budget = il.DeclareLocal(typeof(long));
        _handOver = il.DefineLabel();
    }

    private Label Write(PatternNode node, Continuation rest, Label fail)
    {
        switch (node)
        {
            case LiteralNode literal:
                WriteLiteral(literal.Text, fail);
                return fail;
            case CharacterNode character:
                WriteExactly(character.Set, 1, fail);
                return fail;
            case AnchorNode anchor:
                WriteAnchor(anchor.Anchor, fail);
                return fail;
            case SaveNode save:
                return WriteSave(_slots[save.Slot], fail);
            case SequenceNode sequence:
                return WriteSequence(sequence.Items, rest, fail);
            case AlternationNode alternation:
                return WriteAlternation(alternation.Branches, rest, fail);
            case RepeatNode repeat:
                return IsRun(repeat) ? WriteRun(repeat, rest, fail) : WriteLoop(repeat, rest, fail);
            default:
                throw new UnreachableException();
        }
    }

    private Label WriteSequence(IReadOnlyList<PatternNode> items, Continuation rest, Label fail)
    {
        var after = new Continuation[items.Count];
        for (int index = items.Count - 1; index >= 0; index--)
        {
            after[index] = rest;
            rest = rest.Prepend(items[index]);
        }

        for (int index = 0; index < items.Count; index++)
        {
            fail = Write(items[index], after[index], fail);
        }

        return fail;
    }

    private void WriteAnchor(Anchor anchor, Label fail)
    {
        if (anchor == Anchor.TextStart)
        {
            BranchIf(_position, OpCodes.Bne_Un, 0, fail);
        }
        else if (anchor == Anchor.TextEnd)
        {
            BranchIf(_position, OpCodes.Bne_Un, _length, fail);
        }
        else
        {
            // if (!Anchors.Holds(anchor, input, position)) goto fail;
            _il.Load((int)anchor);
            CallAt(_position, MatcherCalls.AnchorHolds);
            _il.Branch(OpCodes.Brfalse, fail);
        }
    }

    // previous = slot; slot = position;
    // retry: slot = previous; goto fail;
    private Label WriteSave(LocalBuilder slot, Label fail)
    {
        if (_choiceDepth == 0)
        {
            // Every way to a match passes here again, so there is nothing to undo.
            Assign(slot, _position);
            return fail;
        }

        LocalBuilder previous = DeclareState();
        Assign(previous, slot);
        Assign(slot, _position);
        return Retry(() =>
        {
            Assign(slot, previous);
            _il.Branch(fail);
        });
    }

    //       start = position;
    //       if (first branch) { taken = 0; goto done; }
    // next: position = start;
    //       if (second branch) { taken = 1; goto done; } else goto fail;
    // retry: switch (taken) { each branch's own retry, which ends at the next branch }
    private Label WriteAlternation(IReadOnlyList<PatternNode> branches, Continuation rest, Label fail)
    {
        LocalBuilder start = DeclareState();
        LocalBuilder taken = DeclareState();
        Label done = _il.DefineLabel();
        var retries = new Label[branches.Count];
        bool leavesChoices = !AreExclusive(branches, rest);

        _choiceDepth++;
        Assign(start, _position);
        for (int index = 0; index < branches.Count; index++)
        {
            bool isLast = index == branches.Count - 1;
            Label next = isLast ? fail : _il.DefineLabel();
            retries[index] = Write(branches[index], rest, next);
            leavesChoices |= retries[index] != next;
            Assign(taken, index);
            if (!isLast)
            {
                _il.Branch(done);
                _il.Mark(next);
                Rewind(start);
            }
        }

        _choiceDepth--;
        _il.Mark(done);
        return !leavesChoices ? fail : Retry(() =>
        {
            _il.Load(taken);
            _il.Switch(retries[..^1]);
            _il.Branch(retries[^1]);
        });
    }

    /// <summary>Whether a branch that matches rules out the later ones, by its first character.</summary>
    private static bool AreExclusive(IReadOnlyList<PatternNode> branches, Continuation rest)
    {
        CodePointSet later = rest.Prepend(branches[^1]).First;
        for (int index = branches.Count - 2; index >= 0; index--)
        {
            CodePointSet first = rest.Prepend(branches[index]).First;
            if (branches[index].CanBeEmpty || first.Overlaps(later))
            {
                return false;
            }

            later = later.Union(first);
        }

        return true;
    }

    /// <summary>Puts off code that takes the next choice, and gives its label.</summary>
    private Label Retry(Action write)
    {
        Label retry = _il.DefineLabel();
        _retries.Add(() =>
        {
            _il.Mark(retry);
            write();
        });
        return retry;
    }

    // Text is only ever read twice after going back over it, so charging for that bounds all the work.
    //   budget -= position - target + 1; if (budget < 0) goto handOver;
    //   position = target;
    private void Rewind(LocalBuilder target)
    {
        _il.Load(_budget);
        _il.Load(_position);
        _il.Load(target);
        _il.Emit(OpCodes.Sub);
        _il.Load(1);
        _il.Emit(OpCodes.Add);
        _il.Emit(OpCodes.Conv_I8);
        _il.Emit(OpCodes.Sub);
        _il.Store(_budget);
        _il.Load(_budget);
        _il.Load(0L);
        _il.Branch(OpCodes.Blt, _handOver);
        Assign(_position, target);
    }
}
