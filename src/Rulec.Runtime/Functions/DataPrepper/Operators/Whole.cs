using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An <see cref="Operand"/> that is known to be a whole number, so that arithmetic on it cannot fail.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Whole
{
    // Zero for an int32, and anything else for an int64. One test then serves several operands.
    private readonly long _wideness;

    internal Whole(long number)
        : this(number, wideness: number - (int)number)
    {
    }

    private Whole(long number, long wideness) => (Number, _wideness) = (number, wideness);

    internal long Number { get; }

    /// <inheritdoc/>
    public override string ToString() => ((Value)Number).ToString();

    /// <summary>The result of an operator, which wraps at 32 bits unless an operand has 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Whole Result(long number, Whole left, Whole right)
    {
        long wideness = left._wideness | right._wideness;
        return new Whole(wideness == 0 ? (int)number : number, wideness);
    }
}
