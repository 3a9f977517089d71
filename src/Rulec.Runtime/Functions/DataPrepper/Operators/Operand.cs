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

    private readonly Value _value;

    private Operand(Value value) => _value = value;

    internal NumberType Type => _value switch
    {
        { IsInt: true } => Whole == (int)Whole ? NumberType.Int32 : NumberType.Int64,
        { IsDouble: true } => NumberType.Float32,
        _ when _value.Reference == Float64Tag => NumberType.Float64,
        _ when _value.Reference == SmallInt64Tag => NumberType.Int64,
        _ => _value.Kind == ValueKind.UInt ? NumberType.Float32 : NumberType.None,
    };

    /// <summary>Whether the type would be the same after a trip through a plain value.</summary>
    internal bool IsPlain => _value.Reference != SmallInt64Tag && _value.Reference != Float64Tag;

    /// <summary>The quick test for the usual case: a whole number, and a plain one.</summary>
    internal bool IsPlainWhole => _value.IsInt;

    /// <summary>The value with its tag, which is fit only for <see cref="Of"/>.</summary>
    internal Value Tagged => _value;

    internal long Whole => _value.Bits;

    internal float Float32 => Type <= NumberType.Int64 ? Whole : (float)Fraction;

    internal double Float64 => Type switch
    {
        NumberType.Float64 => Fraction,
        NumberType.Float32 => (float)Fraction,
        _ => Whole,
    };

    private bool IsInt32
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            long bits = _value.Bits;
            if (_value.IsInt && bits == (int)bits && Branch.IsLikely)
            {
                return true;
            }

            return false;
        }
    }

    private double Fraction =>
        _value.Kind == ValueKind.UInt ? _value.AsUInt() : BitConverter.Int64BitsToDouble(_value.Bits);

    public static Operand Of(Value value) => new(value);

    /// <summary>A value as a result of the rule, in which a fraction has only the digits of a float32.</summary>
    public static Value Round(Value value) => value.IsDouble ? ToValue(Of(value)) : value;

    public static Value ToValue(Operand operand) => operand.Type switch
    {
        NumberType.Int64 => operand.Whole,
        NumberType.Float32 => Widen(operand.Float32),
        NumberType.Float64 => operand.Fraction,
        _ => operand._value,
    };

    /// <inheritdoc/>
    public override string ToString() => ToValue(this).ToString();

    internal static Operand OfInt64(long number) =>
        new(number == (int)number ? new Value(SmallInt64Tag, number) : number);

    internal static Operand OfFloat64(double number) =>
        new(new Value(Float64Tag, BitConverter.DoubleToInt64Bits(number)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool AreInt32(Operand left, Operand right) => left.IsInt32 && right.IsInt32;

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
