using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// An <see cref="Operand"/> that is known to be a whole number, so that arithmetic on it cannot fail.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Whole
{
    // It equals the number only for an int32. The JIT tests that in one step, where it would first compute a flag.
    private readonly long _asInt32;

    internal Whole(long number)
        : this(number, asInt32: (int)number)
    {
    }

    private Whole(long number, long asInt32) => (Number, _asInt32) = (number, asInt32);

    internal long Number { get; }

    /// <inheritdoc/>
    public override string ToString() => ((Value)Number).ToString();

    /// <summary>The result of an operator, which wraps at 32 bits unless an operand has 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Whole Result(long number, Whole left, Whole right) =>
        left._asInt32 == left.Number && right._asInt32 == right.Number && Branch.IsLikely
            ? new Whole((int)number)
            : new Whole(number, asInt32: ~number);
}
