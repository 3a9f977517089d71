using System.Reflection;
using System.Reflection.Emit;

namespace Rulec.Patterns;

// Short runs of instructions that the other parts are written in.
internal sealed partial class MatcherWriter
{
    private LocalBuilder DeclareInt() => _il.DeclareLocal(typeof(int));

    private void Assign(LocalBuilder target, int value)
    {
        _il.Load(value);
        _il.Store(target);
    }

    private void Assign(LocalBuilder target, LocalBuilder source, int plus = 0)
    {
        LoadOffset(source, plus);
        _il.Store(target);
    }

    private void BranchIf(LocalBuilder left, OpCode comparison, int right, Label target)
    {
        _il.Load(left);
        _il.Load(right);
        _il.Branch(comparison, target);
    }

    private void BranchIf(LocalBuilder left, OpCode comparison, LocalBuilder right, Label target)
    {
        _il.Load(left);
        _il.Load(right);
        _il.Branch(comparison, target);
    }

    private void LoadOffset(LocalBuilder local, int offset)
    {
        _il.Load(local);
        Add(offset);
    }

    // &elements[index + offset]
    private void LoadElementAddress(LocalBuilder elements, LocalBuilder index, int elementSize, int offset)
    {
        _il.Load(elements);
        _il.Load(index);
        _il.Emit(OpCodes.Conv_U);
        _il.Load(elementSize);
        _il.Emit(OpCodes.Mul);
        _il.Emit(OpCodes.Add);
        Add(offset * elementSize);
    }

    private void LoadRemaining()
    {
        _il.Load(_length);
        _il.Load(_position);
        _il.Emit(OpCodes.Sub);
    }

    private void Add(int amount)
    {
        if (amount != 0)
        {
            _il.Load(amount);
            _il.Emit(OpCodes.Add);
        }
    }

    // method(input, position)
    private void CallAt(LocalBuilder position, MethodInfo method)
    {
        _il.LoadArgument(InputArgument);
        _il.Load(position);
        _il.Call(method);
    }

    private void Return(bool isMatch)
    {
        _il.Load(isMatch ? 1 : 0);
        _il.Emit(OpCodes.Ret);
    }
}
