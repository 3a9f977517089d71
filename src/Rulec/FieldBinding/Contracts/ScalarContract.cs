using System.Net;
using System.Text.Json.Serialization.Metadata;
using Rulec.Model;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.FieldBinding;

/// <summary>A Boolean, a number, or what JSON has as a string.</summary>
internal class ScalarContract(JsonTypeInfo info, ValueKind? kind) : Contract(info)
{
    /// <summary>
    /// The kind that each type has in a dialect that knows times, and the method that makes it of a value.
    /// </summary>
    private static readonly Dictionary<Type, (ValueKind Kind, Type? Owner, string? Writer)> Scalars = new()
    {
        [typeof(bool)] = (ValueKind.Bool, typeof(Expect), nameof(Expect.Bool)),
        [typeof(string)] = (ValueKind.String, typeof(Expect), nameof(Expect.String)),
        [typeof(double)] = (ValueKind.Double, typeof(Expect), nameof(Expect.Number)),
        [typeof(float)] = (ValueKind.Double, typeof(ObjectWrites), nameof(ObjectWrites.ToSingle)),
        [typeof(decimal)] = (ValueKind.Double, typeof(ObjectWrites), nameof(ObjectWrites.ToDecimal)),
        [typeof(Guid)] = (ValueKind.String, typeof(ObjectWrites), nameof(ObjectWrites.ToGuid)),
        [typeof(DateTime)] = (ValueKind.Time, typeof(ObjectWrites), nameof(ObjectWrites.ToDateTime)),
        [typeof(DateTimeOffset)] = (ValueKind.Time, typeof(ObjectWrites), nameof(ObjectWrites.ToDateTimeOffset)),
        [typeof(TimeSpan)] = (ValueKind.Duration, typeof(ObjectWrites), nameof(ObjectWrites.ToTimeSpan)),
        [typeof(IPAddress)] = (ValueKind.IP, typeof(ObjectWrites), nameof(ObjectWrites.ToIPAddress)),
        [typeof(IPNetwork)] = (ValueKind.Subnet, typeof(ObjectWrites), nameof(ObjectWrites.ToIPNetwork)),
        [typeof(char)] = (ValueKind.String, null, null),
        [typeof(byte[])] = (ValueKind.String, null, null),
        [typeof(DateOnly)] = (ValueKind.String, null, null),
        [typeof(TimeOnly)] = (ValueKind.String, null, null),
        [typeof(Uri)] = (ValueKind.String, null, null),
        [typeof(Version)] = (ValueKind.String, null, null),
    };

    public override ValueKind? Kind => kind;

    public override bool IsScalar => true;

    public override IReadOnlyList<string> FieldNames => [];

    /// <summary>The integer type that has the same bits, for an integer or an enum.</summary>
    private Type Bits => Type.IsEnum ? Enum.GetUnderlyingType(Type) : Type;

    public static bool IsInteger(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    public static bool IsNumber(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    /// <summary>The contract of a type that is no enum, or null if it is not a scalar.</summary>
    public static ScalarContract? TryCreate(JsonTypeInfo info, bool knowsTimes)
    {
        if (!Scalars.TryGetValue(info.Type, out var scalar))
        {
            return IsInteger(info.Type) ? new ScalarContract(info, ValueKind.Int) : null;
        }

        bool isInJson = scalar.Kind is ValueKind.Bool or ValueKind.Double or ValueKind.String;
        return new ScalarContract(info, isInJson || knowsTimes ? scalar.Kind : ValueKind.String);
    }

    public override Node Read(Node value, Func<Node, Node> use)
    {
        if (Type == typeof(decimal) || Type == typeof(ulong))
        {
            string otherwise = Type == typeof(decimal) ? nameof(ObjectValues.ToDouble) : nameof(ObjectValues.ToValue);
            return new Conditional(
                Convert(nameof(ObjectValues.IsWhole), value),
                Give(Convert(nameof(ObjectValues.ToLong), value), use),
                Give(Convert(otherwise, value), use));
        }

        return Give(kind switch
        {
            ValueKind.Int => ToLong(value),
            ValueKind.Bool or ValueKind.Double or ValueKind.String when Box.Accepts(Type) && !Type.IsArray => value,
            ValueKind.Double => Convert(nameof(ObjectValues.ToDouble), value),
            ValueKind.String => Convert(nameof(ObjectValues.ToText), value),
            _ => Convert(nameof(ObjectValues.ToValue), value),
        }, use);
    }

    public override Node Copy(Node value) => Read(value, copy => copy);

    public override Node Write(Node value)
    {
        if (IsInteger(Type))
        {
            return ObjectCalls.To(nameof(ObjectMembers.FromValue), [Type, Bits], value);
        }

        return Scalars[Type] is (_, { } owner, { } writer) ? Call.To(owner, writer, value) : base.Write(value);
    }

    /// <summary>
    /// Goes on with a variable, which a test may read twice, and whose type answers tests of its kind.
    /// </summary>
    protected static Node Give(Node scalar, Func<Node, Node> use) =>
        Hold(scalar, held => use(held.Type == typeof(Value) ? held : new Box(held) { IsPresent = true }));

    protected Node ToLong(Node value) => Type == typeof(long) || Type == typeof(int)
        ? value.As(typeof(long))
        : ObjectCalls.To(nameof(ObjectMembers.ToLong), [Type, Bits], value);

    private static Call Convert(string method, Node value) => Call.To(typeof(ObjectValues), method, value);
}
