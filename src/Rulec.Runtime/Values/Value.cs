using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Values;

namespace Rulec;

/// <summary>
/// Any value that a rule can read or give, in 16 bytes. The default is null. Numbers are never boxed.
/// </summary>
public readonly partial struct Value
{
    // A scalar is a ScalarTag and its bits. Anything else is the object itself and its ValueKind.
    // Either way one comparison tests for a given kind. Above its kind, a text may keep where it came from.
    private readonly object? _reference;
    private readonly long _bits;

    /// <summary>A scalar from its tag, or any value from its <see cref="Reference"/> and <see cref="Bits"/>.</summary>
    internal Value(object? reference, long bits)
    {
        _reference = reference;
        _bits = bits;
    }

    internal Value(object? reference, ValueKind kind)
    {
        // A branch in the middle of a store to a field would keep the value out of registers.
        long bits = reference is null ? 0 : (long)kind;
        _reference = reference;
        _bits = bits;
    }

    /// <summary>The null value.</summary>
    public static Value Null => default;

    /// <summary>What this value holds.</summary>
    public ValueKind Kind => _reference is ScalarTag tag ? tag.Kind : (ValueKind)(byte)_bits;

    /// <summary>Whether this is the null value.</summary>
    public bool IsNull => _reference is null;

    internal bool IsBool => _reference == ScalarTag.Bool;

    internal bool IsInt => _reference == ScalarTag.Int;

    internal bool IsDouble => _reference == ScalarTag.Double || _reference is ScalarTag { Kind: ValueKind.Double };

    /// <summary>The bits of a scalar, unchecked.</summary>
    internal long Bits => _bits;

    /// <summary>The object behind a value that is not a scalar, unchecked.</summary>
    internal object? Reference => _reference;

    /// <summary>Wraps a Boolean.</summary>
    public static implicit operator Value(bool value) => new(ScalarTag.Bool, value ? 1 : 0);

    /// <summary>Wraps an integer.</summary>
    public static implicit operator Value(long value) => new(ScalarTag.Int, value);

    /// <summary>Wraps a floating-point number.</summary>
    public static implicit operator Value(double value) => new(ScalarTag.Double, BitConverter.DoubleToInt64Bits(value));

    /// <summary>Wraps text, or null.</summary>
    public static implicit operator Value(string? value) => new(value, ValueKind.String);

    /// <summary>Wraps bytes, or null, without copying.</summary>
    public static implicit operator Value(byte[]? value) => new(value, ValueKind.Bytes);

    /// <summary>Wraps a list, or null, without copying.</summary>
    public static implicit operator Value(List<Value>? value) => new(value, ValueKind.List);

    /// <summary>Wraps a map, or null, without copying.</summary>
    public static implicit operator Value(ValueMap? value) => new(value, ValueKind.Map);

    /// <summary>Wraps an unsigned integer.</summary>
    public static Value FromUInt(ulong value) => new(ScalarTag.UInt, (long)value);

    /// <summary>Wraps an instant, given in nanoseconds since the Unix epoch.</summary>
    public static Value FromTime(long unixNanoseconds) => new(ScalarTag.Time, unixNanoseconds);

    /// <summary>Wraps a length of time, given in nanoseconds.</summary>
    public static Value FromDuration(long nanoseconds) => new(ScalarTag.Duration, nanoseconds);

    /// <summary>Gets the Boolean, if this is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetBool(out bool value)
    {
        value = IsBool && _bits != 0;
        return IsBool;
    }

    /// <summary>Gets the integer, if this is one. Otherwise <paramref name="value"/> means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetInt(out long value)
    {
        value = _bits;
        return IsInt;
    }

    /// <summary>
    /// Gets the floating-point number, if this is one. Otherwise <paramref name="value"/> means nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetDouble(out double value)
    {
        value = BitConverter.Int64BitsToDouble(_bits);
        return IsDouble;
    }

    /// <summary>Gets the text, if this is text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetString([NotNullWhen(true)] out string? value)
    {
        if (_reference is not null && _reference.GetType() == typeof(string) && Branch.IsLikely)
        {
            value = Unsafe.As<string>(_reference);
            return true;
        }

        value = null;
        return false;
    }

    /// <summary>Gets the list, if this is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetList([NotNullWhen(true)] out List<Value>? value)
    {
        bool isList = _bits == (long)ValueKind.List && _reference is not ScalarTag;
        value = isList ? Unsafe.As<List<Value>>(_reference) : null;
        return value is not null;
    }

    /// <summary>Gets the map, if this is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetMap([NotNullWhen(true)] out ValueMap? value)
    {
        if (_reference is not null && _reference.GetType() == typeof(ValueMap) && Branch.IsLikely)
        {
            value = Unsafe.As<ValueMap>(_reference);
            return true;
        }

        value = null;
        return false;
    }

    /// <summary>
    /// The Boolean. Throws <see cref="InvalidOperationException"/> for another kind, as every <c>As</c> method does.
    /// </summary>
    public bool AsBool() => IsBool ? _bits != 0 : throw NotA(ValueKind.Bool);

    /// <summary>The integer.</summary>
    public long AsInt() => IsInt ? _bits : throw NotA(ValueKind.Int);

    /// <summary>The unsigned integer.</summary>
    public ulong AsUInt() => Kind == ValueKind.UInt ? (ulong)_bits : throw NotA(ValueKind.UInt);

    /// <summary>The number, as the nearest double if it is an integer.</summary>
    public double AsDouble() => IsDouble ? BitConverter.Int64BitsToDouble(_bits)
        : IsInteger ? NearestDouble
        : throw NotA(ValueKind.Double);

    /// <summary>The text.</summary>
    public string AsString() => _reference as string ?? throw NotA(ValueKind.String);

    /// <summary>The bytes.</summary>
    public byte[] AsBytes() => _reference as byte[] ?? throw NotA(ValueKind.Bytes);

    /// <summary>The list.</summary>
    public List<Value> AsList() => TryGetList(out List<Value>? list) ? list : throw NotA(ValueKind.List);

    /// <summary>The map.</summary>
    public ValueMap AsMap() => _reference as ValueMap ?? throw NotA(ValueKind.Map);

    /// <summary>The instant, in nanoseconds since the Unix epoch. It wraps outside the years 1678 to 2262.</summary>
    public long AsTime() => Kind == ValueKind.Time ? _bits : throw NotA(ValueKind.Time);

    /// <summary>The length of time, in nanoseconds.</summary>
    public long AsDuration() => Kind == ValueKind.Duration ? _bits : throw NotA(ValueKind.Duration);

    /// <summary>The value as JSON.</summary>
    public override string ToString() => JsonValueWriter.ToText(this);

    /// <summary>
    /// Assigns a value. Storing a reference calls the collector's write barrier, which a number that replaces another
    /// of its kind can do without.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Overwrite(ref Value place, Value value)
    {
        Unsafe.AsRef(in place._bits) = value._bits;
        if (place._reference != value._reference)
        {
            Unsafe.AsRef(in place._reference) = value._reference;
        }
    }

    /// <summary>A copy that shares no list or map with this value.</summary>
    internal Value DeepCopy() => _reference switch
    {
        ValueMap map => map.DeepCopy(),
        List<Value> list => list.ConvertAll(static item => item.DeepCopy()),
        _ => this,
    };

    private InvalidOperationException NotA(ValueKind wanted) => new($"The value is {Kind}, not {wanted}.");
}
