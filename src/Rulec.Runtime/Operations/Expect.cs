using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Operations;

/// <summary>Takes a known type out of a value, and fails if the value holds another.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Expect
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Bool(Value value, ErrorSink errors) =>
        value.TryGetBool(out bool flag) ? flag : Mismatch<bool>("a boolean", value, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Int(Value value, ErrorSink errors) =>
        value.TryGetInt(out long number) ? number : Mismatch<long>("an integer", value, errors);

    /// <summary>A number of any kind, as a double.</summary>
    public static double Number(Value value, ErrorSink errors) =>
        value.IsNumber ? value.NearestDouble : Mismatch<double>("a number", value, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string String(Value value, ErrorSink errors) =>
        value.TryGetString(out string? text) ? text : Mismatch<string>("a string", value, errors);

    public static bool Bool(bool value) => value;

    public static long Int(long value) => value;

    public static double Number(long value) => value;

    public static double Number(double value) => value;

    public static string String(string value) => value;

    public static byte[] Bytes(Value value, ErrorSink errors) =>
        value.Reference as byte[] ?? Mismatch<byte[]>("bytes", value, errors);

    public static List<Value> List(Value value, ErrorSink errors) =>
        value.TryGetList(out List<Value>? list) ? list : Mismatch<List<Value>>("a list", value, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ValueMap Map(Value value, ErrorSink errors) =>
        value.TryGetMap(out ValueMap? map) ? map : Mismatch<ValueMap>("a map", value, errors);

    /// <summary>
    /// The kind of a value as a message names it. Messages leave out the data, which may be sensitive.
    /// </summary>
    internal static string Describe(ValueKind kind) => kind switch
    {
        ValueKind.Null => "null",
        ValueKind.Bool => "a boolean",
        ValueKind.Int => "an integer",
        ValueKind.UInt => "an unsigned integer",
        ValueKind.Double => "a floating-point number",
        ValueKind.String => "a string",
        ValueKind.Bytes => "bytes",
        ValueKind.List => "a list",
        ValueKind.Map => "a map",
        ValueKind.Time => "a time",
        ValueKind.Duration => "a duration",
        ValueKind.IP => "an IP address",
        ValueKind.Subnet => "a subnet",
        ValueKind.Secret => "a secret",
        _ => "a value of another kind",
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static T Mismatch<T>(string wanted, Value found, ErrorSink errors) =>
        errors.Fail<T>($"expected {wanted}, but found {Describe(found.Kind)}");
}
