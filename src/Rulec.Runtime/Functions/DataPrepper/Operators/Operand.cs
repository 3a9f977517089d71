using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>
/// A value with its Java number type. In a plain <see cref="Rulec.Value"/> a whole number is an int32 if it fits and a
/// fraction is a float32, but arithmetic can also give a small int64 or a float64.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Operand
{
    private const int MaxFloatLength = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Operand(Value value, NumberType type)
    {
        Value = value;
        Type = type;
    }

    /// <summary>A number is held as a long or a double. Anything else is held as it came.</summary>
    internal Value Value { get; }

    internal NumberType Type { get; }

    internal long Whole => Value.Bits;

    internal float Float32 => Value.TryGetDouble(out double fraction) ? (float)fraction : Whole;

    internal double Float64 => Value.TryGetDouble(out double fraction) ? fraction : Whole;

    /// <summary>Whether the type would be the same after a trip through a plain value.</summary>
    internal bool IsPlain => Type == Of(Value).Type;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Of(long number) => new(number, number == (int)number ? NumberType.Int32 : NumberType.Int64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Of(Value value) => value.TryGetInt(out long number) ? Of(number) : OfOther(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Operand Of(double number) => new((float)number, NumberType.Float32);

    /// <summary>A value as a result of the rule, in which a fraction has only the digits of a float32.</summary>
    public static Value Round(Value value) => value.IsDouble ? ToValue(Of(value)) : value;

    public static Value ToValue(Operand operand) =>
        operand.Type == NumberType.Float32 ? Widen(operand.Float32) : operand.Value;

    /// <inheritdoc/>
    public override string ToString() => ToValue(this).ToString();

    /// <summary>The double that prints as a float does: 0.1, where a cast would give 0.10000000149011612.</summary>
    internal static double Widen(float number)
    {
        Span<char> text = stackalloc char[MaxFloatLength];
        number.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        double widened = double.Parse(text[..length], CultureInfo.InvariantCulture);
        return (float)widened == number ? widened : number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static NumberType Promote(Operand left, Operand right) => left.Type > right.Type ? left.Type : right.Type;

    private static Operand OfOther(Value value) => value.Kind switch
    {
        ValueKind.Double => Of(value.AsDouble()),
        ValueKind.UInt => Of((double)value.AsUInt()),
        _ => new Operand(value, NumberType.None),
    };
}
