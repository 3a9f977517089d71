using System.Reflection.Emit;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Emit;

// A condition is emitted as jumps. It becomes a value only where one is needed.
internal sealed partial class MethodEmitter
{
    /// <summary>The jump that is taken when a comparison has the given outcome.</summary>
    private static OpCode JumpFor(Compare compare, bool outcome)
    {
        // The unordered forms are also taken for NaN, for which an ordering is false.
        bool isFloat = compare.Left.Type == typeof(double);
        return (compare.Operator, outcome) switch
        {
            (CompareOperator.Equal, true) or (CompareOperator.NotEqual, false) => OpCodes.Beq,
            (CompareOperator.Equal, false) or (CompareOperator.NotEqual, true) => OpCodes.Bne_Un,
            (CompareOperator.Less, true) => OpCodes.Blt,
            (CompareOperator.LessOrEqual, true) => OpCodes.Ble,
            (CompareOperator.Greater, true) => OpCodes.Bgt,
            (CompareOperator.GreaterOrEqual, true) => OpCodes.Bge,
            (CompareOperator.Less, false) => isFloat ? OpCodes.Bge_Un : OpCodes.Bge,
            (CompareOperator.LessOrEqual, false) => isFloat ? OpCodes.Bgt_Un : OpCodes.Bgt,
            (CompareOperator.Greater, false) => isFloat ? OpCodes.Ble_Un : OpCodes.Ble,
            _ => isFloat ? OpCodes.Blt_Un : OpCodes.Blt,
        };
    }

    // The last test of a value needs no jump, and so cannot be mispredicted: a && b is a ? b : false.
    private void EmitLogicalAsValue(Logical logical)
    {
        if (logical.Operands is not [_, _, ..])
        {
            Emit(logical.Operands.FirstOrDefault(Constant.Of(!logical.Decisive)));
            return;
        }

        Label decided = il.DefineLabel();
        Array.ForEach(logical.Operands[..^1], operand => EmitJump(operand, logical.Decisive, decided));
        Emit(logical.Operands[^1]);
        EmitAlternative(decided, Constant.Of(logical.Decisive));
    }

    // IL has ==, < and >. The others are their opposites, in the unordered form where NaN must give false.
    private void EmitCompareAsValue(Compare compare)
    {
        bool isFloat = compare.Left.Type == typeof(double);
        (OpCode code, bool isOpposite) = compare.Operator switch
        {
            CompareOperator.Equal => (OpCodes.Ceq, false),
            CompareOperator.NotEqual => (OpCodes.Ceq, true),
            CompareOperator.Less => (OpCodes.Clt, false),
            CompareOperator.Greater => (OpCodes.Cgt, false),
            CompareOperator.LessOrEqual => (isFloat ? OpCodes.Cgt_Un : OpCodes.Cgt, true),
            _ => (isFloat ? OpCodes.Clt_Un : OpCodes.Clt, true),
        };
        EmitOperands(compare.Children);
        il.Emit(code);
        if (isOpposite)
        {
            EmitOpposite();
        }
    }

    private void EmitNotAsValue(Not not)
    {
        Emit(not.Operand);
        EmitOpposite();
    }

    private void EmitOpposite()
    {
        il.Load(0);
        il.Emit(OpCodes.Ceq);
    }

    // if (condition == outcome) goto target;
    private void EmitJump(Node condition, bool outcome, Label target)
    {
        SourceSpan outer = EnterSite(condition);
        switch (condition)
        {
            case Not not:
                EmitJump(not.Operand, !outcome, target);
                break;
            case Access access:
                EmitJump(access.Body, outcome, target);
                break;
            case Logical { Operands.Length: > 0 } logical:
                EmitJump(logical, outcome, target);
                break;
            case Logical empty:
                EmitJump(Constant.Of(!empty.Decisive), outcome, target);
                break;
            case Compare compare:
                EmitOperands(compare.Children);
                il.Branch(JumpFor(compare, outcome), target);
                break;
            case Block block:
                EmitAllButLast(block);
                EmitJump(block.Steps[^1], outcome, target);
                break;
            case Conditional choice:
                EmitJump(choice, outcome, target);
                break;
            default:
                Emit(condition);
                il.Branch(outcome ? OpCodes.Brtrue : OpCodes.Brfalse, target);
                break;
        }

        _site = outer;
    }

    private void EmitJump(Conditional choice, bool outcome, Label target)
    {
        Label otherwise = il.DefineLabel();
        Label end = il.DefineLabel();
        EmitJump(choice.Test, outcome: false, otherwise);
        EmitJump(choice.Then, outcome, target);
        il.Branch(end);
        il.Mark(otherwise);
        EmitJump(choice.Else, outcome, target);
        il.Mark(end);
    }

    private void EmitJump(Logical logical, bool outcome, Label target)
    {
        // An operand that decides the chain either gives the outcome, or rules it out and skips the rest.
        Label fallThrough = il.DefineLabel();
        Label whenDecided = logical.Decisive == outcome ? target : fallThrough;
        for (int index = 0; index < logical.Operands.Length - 1; index++)
        {
            EmitJump(logical.Operands[index], logical.Decisive, whenDecided);
        }

        EmitJump(logical.Operands[^1], outcome, target);
        il.Mark(fallThrough);
    }
}
