using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>A set of strings, of numbers or of Booleans. A number is a member only with the same Java type.</summary>
[Callable]
[FailsOn(Hazard.WrongType)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ValueSet
{
    /// <summary>Up to this size, comparing with each member beats hashing.</summary>
    internal const int ScanLimit = 8;

    private readonly Value[] _members;
    private readonly HashSet<long>? _wholeNumbers;
    private readonly HashSet<string>? _strings;

    private ValueSet(Value[] members)
    {
        _members = members;
        if (members.Length > ScanLimit)
        {
            _wholeNumbers = [.. members.Where(member => member.IsInt).Select(member => member.Bits)];
            _strings = [.. members.Select(member => member.Reference).OfType<string>()];
        }
    }

    /// <summary>Makes a set. A null, which is a field that the event lacks, adds no member.</summary>
    public static ValueSet Create(Value[] members, ErrorSink errors)
    {
        ValueKind common = ValueKind.Null;
        foreach (Value member in members)
        {
            ValueKind kind = Operand.Of(member).Type == NumberType.None ? member.Kind : ValueKind.Int;
            common = common == ValueKind.Null ? kind : common;
            bool fits = kind == common && kind is ValueKind.Int or ValueKind.String or ValueKind.Bool;
            if (!fits && !member.IsNull)
            {
                return errors.Fail<ValueSet>("the members of a set must be all strings, all numbers or all booleans");
            }
        }

        return new ValueSet(members);
    }

    /// <summary>Whether a value is this member, for a small set that is tested without being made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMember(Value value, long member) => value.IsInt && value.Bits == member;

    /// <inheritdoc cref="IsMember(Value, long)"/>
    public static bool IsMember(long value, long member) => value == member;

    /// <inheritdoc cref="IsMember(Value, long)"/>
    public static bool IsMember(Value value, Value member)
    {
        // By their bits, as Java's boxed floats compare: -0.0 is not 0.0.
        return value.TryGetDouble(out double number) && member.TryGetDouble(out double other)
            ? BitConverter.SingleToInt32Bits((float)number) == BitConverter.SingleToInt32Bits((float)other)
            : !value.IsNull && value == member;
    }

    public static bool IsIn(Operand operand, ValueSet set) => operand.IsPlain && IsIn(Operand.ToValue(operand), set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsIn(Value value, ValueSet set)
    {
        if (value.IsInt && set._wholeNumbers is { } wholeNumbers)
        {
            return wholeNumbers.Contains(value.Bits);
        }

        return value.TryGetString(out string? text) && set._strings is { } strings
            ? strings.Contains(text)
            : set.Scan(value);
    }

    /// <summary>The set as a result of the rule: a new array of its distinct members, in the order written.</summary>
    public Value ToValue() =>
        new List<Value>(_members.Where(member => !member.IsNull).Select(Operand.Round).Distinct());

    /// <inheritdoc/>
    public override string ToString() => ToValue().ToString();

    internal bool HasSameMembersAs(ValueSet other) => Covers(other) && other.Covers(this);

    /// <summary>Whether a value is an array of all the members and nothing else, in any order.</summary>
    internal bool HasSameMembersAs(Value value) =>
        value.TryGetList(out List<Value>? items)
        && items.TrueForAll(item => IsIn(item, this))
        && new ValueSet([.. items]).Covers(this);

    private bool Covers(ValueSet other) =>
        Array.TrueForAll(other._members, member => member.IsNull || IsIn(member, this));

    private bool Scan(Value value)
    {
        foreach (Value member in _members)
        {
            if (IsMember(value, member))
            {
                return true;
            }
        }

        return false;
    }
}
