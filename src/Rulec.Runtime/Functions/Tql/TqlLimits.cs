using Rulec.Runtime.Functions.Tql.Operators;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>
/// Bounds what one call builds, where that can be many times the size of its arguments. The budget of a run is charged
/// only once the value exists. Each test fails the call if it says no.
/// </summary>
internal static class TqlLimits
{
    private const int MaxItems = 1 << 22;
    private const int MaxRecords = 1 << 20;
    private const int MaxTimeFormatLength = 1 << 12;

    /// <summary>A text is paid for only once it exists, so a run that has nothing left must not make it.</summary>
    public static bool AllowsText(Int128 length, ErrorSink errors) =>
        TqlBudget.Spend(errors.Context, size: 0, errors) && (length <= errors.Limits.TextLength || RefuseText(errors));

    public static bool AllowsItems(long count, ErrorSink errors) =>
        count <= MaxItems || Refuse("the result", MaxItems, "items", errors);

    public static bool AllowsRecords(long count, ErrorSink errors) =>
        count <= MaxRecords || Refuse("the result", MaxRecords, "records", errors);

    public static bool AllowsTimeFormat(string format, ErrorSink errors) =>
        format.Length <= MaxTimeFormatLength || Refuse("a time format", MaxTimeFormatLength, "characters", errors);

    // The call may have built as much as the limit before it found out, and has no result to pay for.
    private static bool RefuseText(ErrorSink errors)
    {
        errors.Spend(errors.HasFailed ? 0 : errors.Limits.TextLength);
        return Refuse("the result", errors.Limits.TextLength, "characters", errors);
    }

    private static bool Refuse(string subject, int limit, string unit, ErrorSink errors) =>
        !errors.HasFailed
        && errors.Fail<bool>(FormattableString.Invariant($"{subject} may have at most {limit} {unit}"));
}
