using System.Reflection.Emit;
using Rulec.Model;

namespace Rulec.Emit;

internal sealed partial class MethodEmitter
{
    private readonly Dictionary<Exit, Target> _exits = [];

    private void EmitBlock(Block block)
    {
        EmitAllButLast(block);
        if (block.Steps.Length > 0)
        {
            Emit(block.Steps[^1]);
        }
    }

    private void EmitAllButLast(Block block)
    {
        for (int index = 0; index < block.Steps.Length - 1; index++)
        {
            Emit(block.Steps[index]);
            Pop(block.Steps[index].Type == typeof(void) ? 0 : 1);
        }
    }

    private void EmitConditional(Conditional conditional)
    {
        Label otherwise = il.DefineLabel();
        EmitJump(conditional.Test, outcome: false, otherwise);
        Emit(conditional.Then);
        EmitAlternative(otherwise, conditional.Else);
    }

    // goto end; start: alternative; end:
    private void EmitAlternative(Label start, Node alternative)
    {
        if (alternative is Constant && alternative.Type == typeof(void))
        {
            il.Mark(start);
            return;
        }

        Label end = il.DefineLabel();
        il.Branch(end);
        il.Mark(start);
        Emit(alternative);
        il.Mark(end);
    }

    // The test comes first, because IL allows a backward jump with a non-empty stack only to code already reached.
    private void EmitWhile(While loop)
    {
        Label top = il.DefineLabel();
        Label end = il.DefineLabel();
        il.Mark(top);
        EmitJump(loop.Test, outcome: false, end);
        Emit(loop.Body);
        il.Branch(top);
        il.Mark(end);
    }

    private void EmitLeavable(Leavable leavable)
    {
        Target end = _exits[leavable.Exit] = new Target(il.DefineLabel(), _waiting);
        Emit(leavable.Body);
        il.Mark(end.Label);
    }

    private void EmitLeave(Leave leave)
    {
        Target target = _exits[leave.Exit];
        Label unreachable = il.DefineLabel();
        if (_waiting > 0)
        {
            // What follows still expects the waiting values. A jump that is never taken tells the JIT of them.
            il.Load(0);
            il.Branch(OpCodes.Brtrue, unreachable);
        }

        Pop(_waiting - target.Waiting);
        il.Branch(target.Label);
        il.Mark(unreachable);
    }

    private void Pop(int count)
    {
        for (int popped = 0; popped < count; popped++)
        {
            il.Emit(OpCodes.Pop);
        }
    }

    /// <summary>A place to jump to, and how many values are on the stack there.</summary>
    private readonly record struct Target(Label Label, int Waiting);
}
