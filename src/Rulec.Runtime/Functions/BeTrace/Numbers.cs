using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Functions.BeTrace;

/// <summary>Integers and decimals as one type, compared exactly.</summary>
internal static class Numbers
{
    /// <summary>Whether an operator holds. Where it is a constant, the JIT keeps only the comparisons in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(long left, Relation wanted, long right) => wanted == Relation.NotEqual
        ? left != right
        : ((wanted & Relation.Greater) != 0 && left > right)
            || ((wanted & Relation.Less) != 0 && left < right)
            || ((wanted & Relation.Equal) != 0 && left == right);

    public static Relation Relate<T>(T left, T right)
        where T : IComparisonOperators<T, T, bool>
    {
        if (left == right)
        {
            return Relation.Equal;
        }

        if (left < right)
        {
            return Relation.Less;
        }

        return left > right ? Relation.Greater : Relation.Unlike;
    }

    /// <summary>How any value stands to a number.</summary>
    public static Relation RelateExactly(Value value, Value number)
    {
        if (!TryApproximate(value, out double left) || !TryApproximate(number, out double right))
        {
            return value.IsNull ? Relation.None : Relation.Unlike;
        }

        // Rounding keeps an order, but can make a large integer equal to its neighbours.
        Relation rounded = Relate(left, right);
        bool mayBeRounded = rounded == Relation.Equal && !(value.IsDouble && number.IsDouble);
        return mayBeRounded ? Relate(Whole(value), Whole(number)) : rounded;
    }

    /// <summary>The nearest double, if the value is a number.</summary>
    public static bool TryApproximate(Value value, out double number)
    {
        number = value.NearestDouble;
        return value.IsNumber;
    }

    private static Int128 Whole(Value number) => number.IsDouble ? (Int128)number.AsDouble() : number.ExactInteger;
}
