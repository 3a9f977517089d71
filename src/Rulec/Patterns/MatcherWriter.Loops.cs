using System.Reflection.Emit;
using Rulec.Runtime.Patterns;

namespace Rulec.Patterns;

// Loops: repeats of anything but one class. Each pass would overwrite the choices that the one before it left in
// locals, so those go on a stack first. A match that fills the stack is handed over.
internal sealed partial class MatcherWriter
{
    private const int StackSize = 2048;

    /// <summary>The locals that hold a choice, in the order of their declaration.</summary>
    private readonly List<LocalBuilder> _state = [];

    private (LocalBuilder Bottom, LocalBuilder Height) _stack;

    private LocalBuilder DeclareState()
    {
        _state.Add(DeclareInt());
        return _state[^1];
    }

    // int* bottom = stackalloc int[StackSize]; height = 0;
    private void WriteStackSetUp()
    {
        if (_root.Contains(node => node is RepeatNode repeat && !IsRun(repeat)))
        {
            _stack = (_il.DeclareLocal(typeof(nint)), DeclareInt());
            _il.Load(StackSize * sizeof(int));
            _il.Emit(OpCodes.Conv_U);
            _il.Emit(OpCodes.Localloc);
            _il.Store(_stack.Bottom);
            Assign(_stack.Height, 0);
        }
    }

    //         count = 0; goto decide;
    // body:   if (!body) goto undo;
    // decide: mark = position; goto greedy ? (count < max ? again : done) : (count < min ? again : done);
    // again:  push the choices of the last pass; count++; goto body;
    // undo:   pop them; count--; if (greedy && count >= min) { position = mark; goto done; }
    // back:   goto count == 0 ? fail : the body's retry;
    private Label WriteLoop(RepeatNode loop, Continuation rest, Label fail)
    {
        LocalBuilder count = DeclareState();
        int firstSaved = _state.Count;
        LocalBuilder mark = DeclareState();
        Label body = _il.DefineLabel();
        Label decide = _il.DefineLabel();
        Label again = _il.DefineLabel();
        Label undo = _il.DefineLabel();
        Label back = _il.DefineLabel();
        Label done = _il.DefineLabel();

        Assign(count, 0);
        _il.Branch(decide);
        _il.Mark(body);
        Label retryBody = WritePass(loop, count, rest, undo);
        List<LocalBuilder> saved = _state[firstSaved..];

        _il.Mark(decide);
        Assign(mark, _position);
        BranchIf(count, OpCodes.Bge, loop.IsGreedy ? loop.Max : loop.Min, done);
        _il.Mark(again);
        Push(saved);
        Assign(count, count, plus: 1);
        _il.Branch(body);

        _il.Mark(undo);
        Pop(saved);
        Assign(count, count, plus: -1);
        if (loop.IsGreedy)
        {
            BranchIf(count, OpCodes.Blt, loop.Min, back);
            Rewind(mark);
            _il.Branch(done);
        }

        _il.Mark(back);
        BranchIf(count, OpCodes.Beq, 0, fail);
        _il.Branch(retryBody);
        _il.Mark(done);
        return loop.IsGreedy ? back : Retry(() =>
        {
            BranchIf(count, OpCodes.Bge, loop.Max, back);
            Rewind(mark);
            _il.Branch(again);
        });
    }

    private Label WritePass(RepeatNode loop, LocalBuilder count, Continuation rest, Label fail)
    {
        LocalBuilder? start = loop.LoopsOverEmpty ? DeclareState() : null;
        if (start is not null)
        {
            Assign(start, _position);
        }

        _choiceDepth++;
        Label retry = Write(loop.Body, rest.InsideLoop(loop), fail);
        _choiceDepth--;
        if (start is not null)
        {
            // An empty pass gets nowhere: if (count > min && position == start) goto retry;
            Label isRequired = _il.DefineLabel();
            BranchIf(count, OpCodes.Ble, loop.Min, isRequired);
            BranchIf(_position, OpCodes.Beq, start, retry);
            _il.Mark(isRequired);
        }

        return retry;
    }

    private void Push(List<LocalBuilder> locals)
    {
        BranchIf(_stack.Height, OpCodes.Bgt, StackSize - locals.Count, _handOver);
        for (int index = 0; index < locals.Count; index++)
        {
            LoadElementAddress(_stack.Bottom, _stack.Height, sizeof(int), index);
            _il.Load(locals[index]);
            _il.Emit(OpCodes.Stind_I4);
        }

        Assign(_stack.Height, _stack.Height, plus: locals.Count);
    }

    private void Pop(List<LocalBuilder> locals)
    {
        Assign(_stack.Height, _stack.Height, plus: -locals.Count);
        for (int index = 0; index < locals.Count; index++)
        {
            LoadElementAddress(_stack.Bottom, _stack.Height, sizeof(int), index);
            _il.Emit(OpCodes.Ldind_I4);
            _il.Store(locals[index]);
        }
    }
}
