using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// A value with its Java number type. In a plain <see cref="Rulec.Value"/> a whole number is an int32 if it fits and a
/// fraction is a float32, but arithmetic can also give a small int64 or a float64. Those two have tags of their own,
/// which never leave this type, so that an operand still fits in two registers.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Operand
{
    private const int MaxFloatLength = 32;

    private static readonly ScalarTag SmallInt64Tag = new(ValueKind.Opaque);
    private static readonly ScalarTag Float64Tag = new(ValueKind.Opaque);

    // The halves of a value. The JIT would keep a struct within a struct on the stack.
    private readonly object? _reference;
    private readonly long _bits;

    private Operand(Value value)
    {
        _reference = value.Reference;
        _bits = value.Bits;
    }

    internal NumberType Type => Tagged switch
    {
        { IsInt: true } => Whole == (int)Whole ? NumberType.Int32 : NumberType.Int64,
        { IsDouble: true } => NumberType.Float32,
        _ when _reference == Float64Tag => NumberType.Float64,
        _ when _reference == SmallInt64Tag => NumberType.Int64,
        _ => Tagged.Kind == ValueKind.UInt ? NumberType.Float32 : NumberType.None,
    };

    /// <summary>Whether the type would be the same after a trip through a plain value.</summary>
    internal bool IsPlain => _reference != SmallInt64Tag && _reference != Float64Tag;

    /// <summary>The quick test for the usual case: a whole number, and a plain one.</summary>
    internal bool IsPlainWhole => _reference == ScalarTag.Int;

    internal long Whole => _bits;

    internal float Float32 => Type <= NumberType.Int64 ? Whole : (float)Fraction;

    internal double Float64 => Type switch
    {
        NumberType.Float64 => Fraction,
        NumberType.Float32 => (float)Fraction,
        _ => Whole,
    };

    private Value Tagged => new(_reference, _bits);

    private double Fraction =>
        Tagged.Kind == ValueKind.UInt ? Tagged.AsUInt() : BitConverter.Int64BitsToDouble(_bits);

    public static Operand Of(Value value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Whole Of(long number) => new(number);

    /// <summary>A value as a result of the rule, in which a fraction has only the digits of a float32.</summary>
    public static Value Round(Value value) => value.IsDouble ? ToValue(Of(value)) : value;

    public static Value ToValue(Operand operand) => operand.Type switch
    {
        NumberType.Int64 => operand.Whole,
        NumberType.Float32 => Widen(operand.Float32),
        NumberType.Float64 => operand.Fraction,
        _ => operand.Tagged,
    };

    /// <inheritdoc/>
    public override string ToString() => ToValue(this).ToString();

    internal static Operand OfInt64(long number) =>
        new(number == (int)number ? new Value(SmallInt64Tag, number) : number);

    internal static Operand OfFloat64(double number) =>
        new(new Value(Float64Tag, BitConverter.DoubleToInt64Bits(number)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool AreInt32(Operand left, Operand right)
    {
        if (left._reference == ScalarTag.Int && left._bits == (int)left._bits
            && right._reference == ScalarTag.Int && right._bits == (int)right._bits && Branch.IsLikely)
        {
            return true;
        }

        return false;
    }

    internal static NumberType Promote(Operand left, Operand right) =>
        (NumberType)Math.Max((int)left.Type, (int)right.Type);

    /// <summary>The double that prints as a float does: 0.1, where a cast would give 0.10000000149011612.</summary>
    internal static double Widen(float number)
    {
        Span<char> text = stackalloc char[MaxFloatLength];
        number.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        double widened = double.Parse(text[..length], CultureInfo.InvariantCulture);
        return (float)widened == number ? widened : number;
    }
}
