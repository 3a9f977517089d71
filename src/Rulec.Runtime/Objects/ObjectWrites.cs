using System.ComponentModel;
using System.Globalization;
using System.Net;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Objects;

/// <summary>Values as .NET's scalars, for a property or a parameter. A value that does not fit fails.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ObjectWrites
{
    internal const string OutOfRange = "the number is out of range";

    public static int ToInt32(Value value, ErrorSink errors) => ObjectMembers.FromValue<int, int>(value, errors);

    public static float ToSingle(Value value, ErrorSink errors)
    {
        double number = Expect.Number(value, errors);
        return float.IsFinite((float)number) || !double.IsFinite(number)
            ? (float)number
            : errors.Fail<float>(OutOfRange);
    }

    /// <summary>A double gives the digits that it prints as, so 0.1 is 0.1.</summary>
    public static decimal ToDecimal(Value value, ErrorSink errors)
    {
        if (value.IsInteger)
        {
            return (decimal)value.ExactInteger;
        }

        string digits = Expect.Number(value, errors).ToString(CultureInfo.InvariantCulture);
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : errors.Fail<decimal>(OutOfRange);
    }

    public static decimal ParseDecimal(string digits) => decimal.Parse(digits, CultureInfo.InvariantCulture);

    public static Guid ToGuid(Value value, ErrorSink errors) => Parse<Guid>(value, "a GUID", errors);

    public static DateTimeOffset ToDateTimeOffset(Value value, ErrorSink errors) => value.Kind == ValueKind.Time
        ? (DateTimeOffset)value.ToObject()!
        : DateTimeOffset.TryParse(
            value.Reference as string, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : Expect.Mismatch<DateTimeOffset>("a time", value, errors);

    public static DateTime ToDateTime(Value value, ErrorSink errors) => ToDateTimeOffset(value, errors).UtcDateTime;

    public static TimeSpan ToTimeSpan(Value value, ErrorSink errors) =>
        value.Kind == ValueKind.Duration ? (TimeSpan)value.ToObject()! : Parse<TimeSpan>(value, "a duration", errors);

    public static IPAddress ToIPAddress(Value value, ErrorSink errors) =>
        value.Kind == ValueKind.IP ? value.AsIP() : Parse<IPAddress>(value, "an IP address", errors);

    public static IPNetwork ToIPNetwork(Value value, ErrorSink errors) =>
        value.Kind == ValueKind.Subnet ? value.AsSubnet() : Parse<IPNetwork>(value, "a subnet", errors);

    internal static Int128 ToInteger(Value value, ErrorSink errors) =>
        value.IsInteger ? value.ExactInteger : Expect.Mismatch<Int128>("an integer", value, errors);

    private static T Parse<T>(Value value, string wanted, ErrorSink errors)
        where T : IParsable<T> => T.TryParse(value.Reference as string, CultureInfo.InvariantCulture, out T? parsed)
        ? parsed
        : Expect.Mismatch<T>(wanted, value, errors);
}
