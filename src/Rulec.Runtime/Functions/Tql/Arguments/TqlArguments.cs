using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Time;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// Checks the arguments whose types a signature cannot state. As for an operator, a string that spells a time, a
/// duration or an address counts as one. Null gives null, and anything else fails.
/// </summary>
internal static class TqlArguments
{
    public const string MixedItems = "the items of the list are of different types";

    public static bool IsValidMax(long max, ErrorSink errors) =>
        max >= 0 || errors.Fail<bool>("'max' must not be negative");

    public static long? Time(Value value, ErrorSink errors) =>
        Require(ValueKind.Time, "a time", value, errors) is { IsNull: false } time ? time.Bits : null;

    public static long? Duration(Value value, ErrorSink errors) =>
        Require(ValueKind.Duration, "a duration", value, errors) is { IsNull: false } duration ? duration.Bits : null;

    public static IPValue? Address(Value value, ErrorSink errors) =>
        (IPValue?)Require(ValueKind.IP, "an IP address", value, errors).Reference;

    /// <summary>The zone of an IANA name, or UTC for null. The names of the machine's own zone are unknown.</summary>
    public static Zone? TimeZone(Value name, ErrorSink errors) => name.Reference switch
    {
        null or "UTC" => Zone.Utc,
        string text when text is not ("localtime" or "posixrules") && Zone.FindRules(text) is { } rules =>
            Zone.Of(rules),
        _ => errors.Fail<Zone>("expected the IANA name of a time zone, such as \"Europe/Berlin\""),
    };

    private static Value Require(ValueKind kind, string expected, Value value, ErrorSink errors)
    {
        Value typed = TqlRelations.Interpret(value);
        return typed.Kind == kind ? typed : TqlTypes.NullOrFail(expected, value, errors);
    }
}
