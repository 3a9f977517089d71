using System.Diagnostics;
using System.Numerics;
using Rulec.Model;

namespace Rulec.Interpret;

internal sealed partial class StepBuilder
{
    private static long Apply(ArithmeticOperator op, long left, long right) => op switch
    {
        ArithmeticOperator.Add => unchecked(left + right),
        ArithmeticOperator.Subtract => unchecked(left - right),
        ArithmeticOperator.Multiply => unchecked(left * right),
        ArithmeticOperator.BitwiseAnd => left & right,
        ArithmeticOperator.BitwiseOr => left | right,
        ArithmeticOperator.BitwiseXor => left ^ right,
        _ => throw new UnreachableException(),
    };

    private static double Apply(ArithmeticOperator op, double left, double right) => op switch
    {
        ArithmeticOperator.Add => left + right,
        ArithmeticOperator.Subtract => left - right,
        ArithmeticOperator.Multiply => left * right,
        ArithmeticOperator.Divide => left / right,
        _ => throw new UnreachableException(),
    };

    private static bool Apply<T>(CompareOperator op, T left, T right)
        where T : IComparisonOperators<T, T, bool> => op switch
        {
            CompareOperator.Equal => left == right,
            CompareOperator.NotEqual => left != right,
            CompareOperator.Less => left < right,
            CompareOperator.LessOrEqual => left <= right,
            CompareOperator.Greater => left > right,
            _ => left >= right,
        };

    private Step BuildArithmetic(Arithmetic node)
    {
        Thunk apply = node.Type == typeof(double)
            ? operands => Apply(node.Operator, operands[0].AsDouble(), operands[1].AsDouble())
            : operands => Apply(node.Operator, operands[0].Bits, operands[1].Bits);
        return Invoke(apply, BuildAll(node.Children));
    }

    private Step BuildCompare(Compare node)
    {
        Thunk apply = node.Left.Type == typeof(double)
            ? operands => Apply(node.Operator, operands[0].AsDouble(), operands[1].AsDouble())
            : operands => Apply(node.Operator, operands[0].Bits, operands[1].Bits);
        return Invoke(apply, BuildAll(node.Children));
    }

    private Step BuildNot(Not node)
    {
        Step operand = Build(node.Operand);
        return (ref Frame frame) => operand(ref frame).Bits == 0;
    }

    private Step BuildLogical(Logical node)
    {
        Step[] operands = BuildAll(node.Operands);
        bool decisive = node.Decisive;
        return (ref Frame frame) =>
        {
            foreach (Step operand in operands)
            {
                bool holds = operand(ref frame).Bits != 0;
                if (holds == decisive || frame.IsLeaving)
                {
                    return decisive;
                }
            }

            return !decisive;
        };
    }
}
