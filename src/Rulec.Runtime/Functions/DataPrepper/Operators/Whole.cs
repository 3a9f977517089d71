using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>An <see cref="Operand"/> that is known to be a whole number, so that arithmetic on it cannot fail.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Whole
{
    private readonly bool _isInt64;

    internal Whole(long number)
        : this(number, isInt64: number != (int)number)
    {
    }

    private Whole(long number, bool isInt64) => (Number, _isInt64) = (number, isInt64);

    internal long Number { get; }

    /// <inheritdoc/>
    public override string ToString() => ((Value)Number).ToString();

    /// <summary>The result of an operator, which wraps at 32 bits unless an operand has 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Whole Result(long number, Whole left, Whole right)
    {
        bool isInt64 = left._isInt64 | right._isInt64;
        return new Whole(isInt64 ? number : (int)number, isInt64);
    }
}
