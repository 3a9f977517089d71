using System.Globalization;

namespace Rulec.Interpret;

/// <summary>
/// The interpreter holds everything as a <see cref="Value"/>: a span as a string, an int or an enum as a long, an
/// <see cref="ErrorSink"/> as its context, and a type that values do not know as an opaque object.
/// </summary>
internal static class Boxing
{
    public static Value FromObject(object? item) => item switch
    {
        null => Value.Null,
        Value value => value,
        bool flag => flag,
        long number => number,
        double number => number,
        Enum member when member.GetTypeCode() == TypeCode.UInt64 =>
            (long)Convert.ToUInt64(item, CultureInfo.InvariantCulture),
        int or Enum => Convert.ToInt64(item, CultureInfo.InvariantCulture),
        string text => text,
        byte[] bytes when item.GetType() == typeof(byte[]) => bytes,
        List<Value> list => list,
        ValueMap map => map,
        _ => new Value(item, ValueKind.Opaque),
    };

    /// <summary>
    /// What is declared as an object or an interface stays the object that it is, even a boxed number.
    /// </summary>
    public static Value FromObject(object? item, Type declared) =>
        declared == typeof(object) || declared.IsInterface ? new Value(item, ValueKind.Opaque) : FromObject(item);

    public static object? ToObject(Value value, Type type)
    {
        if (type == typeof(Value))
        {
            return value;
        }

        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return value.IsNull ? null : ToObject(value, underlying);
        }

        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => Enum.ToObject(type, value.Bits),
            _ when type == typeof(ErrorSink) => new ErrorSink((Context)value.Reference!),
            TypeCode.Boolean => value.Bits != 0,
            TypeCode.Int32 => (int)value.Bits,
            TypeCode.Int64 => value.Bits,
            TypeCode.Double => BitConverter.Int64BitsToDouble(value.Bits),
            _ => value.Reference,
        };
    }

    /// <summary>The default of a type. Where it is a number or a Boolean, its kind matters once it is boxed.</summary>
    public static Value Default(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => false,
        TypeCode.Int32 or TypeCode.Int64 => 0L,
        TypeCode.Double => 0.0,
        _ => Value.Null,
    };

    /// <summary>Unwraps a struct that values do not know. Null stands for its default.</summary>
    public static T ToStruct<T>(Value value)
        where T : struct => value.Reference is T item ? item : default;
}
