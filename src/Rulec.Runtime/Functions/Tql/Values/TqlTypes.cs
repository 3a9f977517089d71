using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The names of TQL's types, and the failures for a value of the wrong one, which never quote data.</summary>
internal static class TqlTypes
{
    /// <summary>The name of a type in TQL, such as <c>int64</c> or <c>record</c>.</summary>
    public static string NameOf(ValueKind kind) => kind switch
    {
        ValueKind.Null => "null",
        ValueKind.Bool => "bool",
        ValueKind.Int => "int64",
        ValueKind.UInt => "uint64",
        ValueKind.Double => "double",
        ValueKind.String => "string",
        ValueKind.Bytes => "blob",
        ValueKind.List => "list",
        ValueKind.Map => "record",
        ValueKind.Time => "time",
        ValueKind.Duration => "duration",
        ValueKind.IP => "ip",
        ValueKind.Subnet => "subnet",
        ValueKind.Secret => "secret",
        _ => "unknown",
    };

    /// <summary>Fails the call, and gives null.</summary>
    public static Value Mismatch(string expected, Value found, ErrorSink errors) =>
        errors.Fail($"expected {expected}, but found {NameOf(found.Kind)}");

    /// <summary>Gives null for a value that is of no use to a call, and fails the call unless it was null.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value NullOrFail(string expected, Value found, ErrorSink errors) =>
        found.IsNull ? found : Mismatch(expected, found, errors);
}
