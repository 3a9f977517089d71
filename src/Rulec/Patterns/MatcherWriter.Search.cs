using System.Reflection;
using System.Reflection.Emit;
using Rulec.Model;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

// The method as a whole: where a match is tried, and what is returned.
internal sealed partial class MatcherWriter
{
    /// <summary>
    /// How often the matcher may go back over the whole input. The linear engine takes about as long to read it once.
    /// </summary>
    private const long Passes = 64;

    /// <summary>Added to the input's length, so that short inputs have room to backtrack too.</summary>
    private const long SpareLength = 16;

    /// <summary>The shortest leading run for which striding beats a scan for its first character.</summary>
    private const int MinStride = 5;

    /// <summary>A run at the very start of an unanchored pattern, and the local that learns where it ended.</summary>
    private (RepeatNode Node, LocalBuilder End)? _leadingRun;

    /// <summary>Writes the body of the method.</summary>
    /// <param name="pattern">The <see cref="Pattern"/> to hand over to.</param>
    /// <param name="usedGroups">The groups to report, in ascending order.</param>
    public void WriteMethod(Recipe pattern, IReadOnlyList<int> usedGroups)
    {
        Label noMatch = _il.DefineLabel();
        WriteSetUp(usedGroups, noMatch);

        PatternNode? head = _root.Items.FirstOrDefault(item => item is not SaveNode);
        if (head is AnchorNode { Anchor: Anchor.TextStart })
        {
            Write(_root, Continuation.End, noMatch);
        }
        else
        {
            WriteSearch(head, noMatch);
        }

        WriteSuccess(usedGroups);
        _retries.ForEach(write => write());

        _il.Mark(noMatch);
        Return(false);

        // handOver: return pattern.MatchLinearly(input, start, groups);
        _il.Mark(_handOver);
        _constants.Load(_il, pattern);
        _il.LoadArgument(InputArgument);
        _il.LoadArgument(StartArgument);
        _il.LoadArgument(GroupsArgument);
        _il.Call(MatcherCalls.MatchLinearly);
        _il.Emit(OpCodes.Ret);
    }

    private void WriteSetUp(IReadOnlyList<int> usedGroups, Label noMatch)
    {
        WriteStackSetUp();
        DeclareWindows();

        // ref char text = ref MemoryMarshal.GetReference(input); length = input.Length; position = start;
        _il.LoadArgument(InputArgument);
        _il.Call(MatcherCalls.InputReference);
        _il.Store(_text);
        _il.LoadArgumentAddress(InputArgument);
        _il.Call(MatcherCalls.InputLength);
        _il.Store(_length);
        _il.LoadArgument(StartArgument);
        _il.Store(_position);
        BranchIf(_position, OpCodes.Bgt_Un, _length, noMatch);

        // budget = (length - position + SpareLength) * Passes;
        LoadRemaining();
        _il.Emit(OpCodes.Conv_I8);
        _il.Load(SpareLength);
        _il.Emit(OpCodes.Add);
        _il.Load(Passes);
        _il.Emit(OpCodes.Mul);
        _il.Store(_budget);

        foreach (int group in usedGroups)
        {
            DeclareSlot(2 * group);
            DeclareSlot((2 * group) + 1);
        }
    }

    private void DeclareSlot(int slot)
    {
        _slots[slot] = DeclareInt();
        Assign(_slots[slot], -1);
    }

    // search: move to the next place where a match could start;
    //         tried = position;
    //         if (!pattern) { position = tried; move past one code point; goto search; }
    private void WriteSearch(PatternNode? head, Label noMatch)
    {
        Continuation whole = Continuation.End.Prepend(_root);
        WriteRequiredLiteral(whole.Literal, noMatch);

        Label search = _il.DefineLabel();
        _il.Mark(search);
        if (whole.Literal is { } prefix)
        {
            // The rest of the literal is compared when the pattern is tried.
            Find(prefix, MatcherCalls.FindCandidate);
            _il.Store(_position);
            BranchIf(_position, OpCodes.Blt, 0, noMatch);
        }
        else
        {
            WriteStride(search, noMatch);
            WriteScan(whole.First.Complement());
        }

        // A later start inside a leading run could only end the run where this attempt did, so it is skipped.
        LocalBuilder tried = DeclareInt();
        Assign(tried, _position);
        if (head is RepeatNode { Body: CharacterNode, Max: RepeatNode.Unbounded } run)
        {
            _leadingRun = (run, tried);
        }

        Label moveOn = Retry(() =>
        {
            Rewind(tried);
            if (_leadingRun?.Node is { IsGreedy: false, Body: CharacterNode lazy })
            {
                WriteScan(lazy.Set);
            }

            WriteExactly(CodePointSet.All, 1, noMatch);
            _il.Branch(search);
        });
        Write(_root, Continuation.End, moveOn);
    }

    // A pattern that starts with a long run, as \d{12} does, cannot start in the 12 places up to any other character.
    //   if (length - position < 12) goto noMatch;
    //   if (!IsMember(input[position + 11])) { position += 12; goto search; }
    private void WriteStride(Label search, Label noMatch)
    {
        PatternNode? first = _root.Items.FirstOrDefault(item => item is not (SaveNode or AnchorNode));
        if (first is not RepeatNode { Body: CharacterNode member, Min: >= MinStride } run || !member.Set.IsSingleUnit())
        {
            return;
        }

        int stride = run.Min;
        Label notMember = Retry(() =>
        {
            Assign(_position, _position, plus: 1);
            _il.Branch(search);
        });
        RequireUnits(stride, noMatch);
        Assign(_position, _position, plus: stride - 1);
        WriteStep(member.Set, byUnit: true, notMember);
        Assign(_position, _position, plus: -stride);
    }

    // if (Scans.Find(input, position, "rarest literal") < 0) goto noMatch;
    private void WriteRequiredLiteral(string? prefix, Label noMatch)
    {
        string rarest = prefix ?? "";
        foreach (LiteralNode literal in _root.Items.OfType<LiteralNode>())
        {
            rarest = Rarity.Of(literal.Text) > Rarity.Of(rarest) ? literal.Text : rarest;
        }

        // A rare prefix is searched for anyway, and rules out about as much.
        if (Rarity.Of(rarest) > 2 * Rarity.Of(prefix ?? ""))
        {
            Find(rarest, MatcherCalls.Find);
            _il.Load(0);
            _il.Branch(OpCodes.Blt, noMatch);
        }
    }

    private void Find(string literal, MethodInfo search)
    {
        _il.LoadArgument(InputArgument);
        _il.Load(_position);
        LiteralSearch.Call(_il, literal, search);
    }

    private void WriteSuccess(IReadOnlyList<int> usedGroups)
    {
        Label done = _il.DefineLabel();
        if (usedGroups.Count > 0)
        {
            LocalBuilder room = DeclareInt();
            _il.LoadArgumentAddress(GroupsArgument);
            _il.Call(MatcherCalls.GroupsLength);
            _il.Store(room);
            if (_root.HasLoopOverEmpty())
            {
                // There is a match, but only the linear engine knows which one RE2 prefers.
                BranchIf(room, OpCodes.Bgt, 0, _handOver);
            }

            WriteGroups(usedGroups, room, done);
        }

        _il.Mark(done);
        Return(true);
    }

    // if (groups.Length <= 2 * n + 1) goto done;
    // groups[2 * n] = start of n; groups[2 * n + 1] = end of n;
    private void WriteGroups(IReadOnlyList<int> usedGroups, LocalBuilder room, Label done)
    {
        LocalBuilder groups = _il.DeclareLocal(typeof(int).MakeByRefType());
        _il.LoadArgument(GroupsArgument);
        _il.Call(MatcherCalls.GroupsReference);
        _il.Store(groups);
        foreach (int group in usedGroups)
        {
            int endSlot = (2 * group) + 1;
            BranchIf(room, OpCodes.Ble, endSlot, done);
            for (int slot = 2 * group; slot <= endSlot; slot++)
            {
                LoadOffset(groups, slot * sizeof(int));
                _il.Load(_slots[slot]);
                _il.Emit(OpCodes.Stind_I4);
            }
        }
    }
}
