using System.Reflection;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Sets;

namespace Rulec.Emit;

/// <summary>The methods that emitted code calls although no node names them.</summary>
internal static class RuntimeMethods
{
    public static MethodInfo SinkOf => field ??= typeof(Failures).GetMethod(nameof(Failures.SinkOf))!;

    public static MethodInfo IsFailurePending => field ??= typeof(Failures).GetMethod(nameof(Failures.IsPending))!;

    public static MethodInfo RecordFailure => field ??= typeof(Failures).GetMethod(nameof(Failures.Record))!;

    public static MethodInfo RecordFailureInSet => field ??= typeof(SetScan).GetMethod(nameof(SetScan.Record))!;

    public static MethodInfo DiscardFailure => field ??= typeof(Failures).GetMethod(nameof(Failures.Discard))!;

    public static MethodInfo Match => field ??= typeof(Pattern).GetMethod(nameof(Pattern.Match))!;

    public static MethodInfo GroupText => field ??= typeof(Pattern).GetMethod(nameof(Pattern.GroupText))!;

    public static MethodInfo HasGroup => field ??= typeof(Pattern).GetMethod(nameof(Pattern.HasGroup))!;

    public static ConstructorInfo GroupsOverStack =>
        field ??= typeof(Span<int>).GetConstructor([typeof(void*), typeof(int)])!;

    public static MethodInfo ToValue(Type type) =>
        typeof(Value)
            .GetMethod("op_Implicit", BindingFlags.Public | BindingFlags.Static | BindingFlags.ExactBinding, [type])!;
}
