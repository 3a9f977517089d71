using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Rulec.Model;
using Rulec.Runtime.Objects;
using Rulec.Runtime.Operations;

namespace Rulec.Functions;

/// <summary>How an argument reaches a parameter's type, where its dialect has no rule of its own.</summary>
internal static class ArgumentConversion
{
    /// <summary>What a conversion costs beyond the free ones: more than any of those, as it is checked.</summary>
    private const int CheckedCost = 10;

    private static readonly Dictionary<Type, string> Checks = new()
    {
        [typeof(bool)] = nameof(Expect.Bool),
        [typeof(long)] = nameof(Expect.Int),
        [typeof(double)] = nameof(Expect.Number),
        [typeof(string)] = nameof(Expect.String),
        [typeof(ReadOnlySpan<char>)] = nameof(Expect.String),
        [typeof(byte[])] = nameof(Expect.Bytes),
        [typeof(List<Value>)] = nameof(Expect.List),
        [typeof(ValueMap)] = nameof(Expect.Map),
    };

    /// <summary>
    /// Whether a type is one of the numbers that users' functions take and give, and that values lack.
    /// </summary>
    public static bool IsNarrowNumber(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) is var number
            && (number == typeof(int) || number == typeof(decimal));

    /// <summary>How dear a conversion is, for choosing among overloads, or null if the types rule it out.</summary>
    public static int? Cost(Node argument, Type target) =>
        argument.CostAs(target) ?? (TryConvert(argument, target) is null ? null : CheckedCost);

    /// <summary>
    /// Converts an argument, or gives null if the types rule it out. An integer widens to a double, and a value of
    /// unknown type is checked when the rule runs.
    /// </summary>
    public static Node? TryConvert(Node argument, Type target)
    {
        if (argument.CostAs(target) is not null)
        {
            return argument.As(target);
        }

        Type wanted = Nullable.GetUnderlyingType(target) ?? target;
        Type known = argument.Unboxed.Type;
        if (known == typeof(long) && wanted == typeof(double))
        {
            return Call.To(typeof(Conversions), nameof(Conversions.ToDouble), argument).As(target);
        }

        // Even a number of a known type may not fit these.
        bool mayBeNumber = known == typeof(Value) || known == typeof(long);
        if (wanted == typeof(int) && mayBeNumber)
        {
            return Call.To(typeof(ObjectWrites), nameof(ObjectWrites.ToInt32), argument).As(target);
        }

        if (wanted == typeof(decimal) && (mayBeNumber || known == typeof(double)))
        {
            return Call.To(typeof(ObjectWrites), nameof(ObjectWrites.ToDecimal), argument).As(target);
        }

        return known == typeof(Value) && Checks.TryGetValue(wanted, out string? check)
            ? Call.To(typeof(Expect), check, argument).As(target)
            : null;
    }

    /// <summary>
    /// The <c>static T Prepare(string text[, ErrorSink errors])</c> of a parameter's type, if it has one.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Callable types are kept; users keep theirs.")]
    public static Operation? PreparerOf(Type type)
    {
        const BindingFlags Static = BindingFlags.Public | BindingFlags.Static;
        MethodInfo? method = Checks.ContainsKey(type) || type == typeof(Value)
            ? null
            : type.GetMethod("Prepare", Static, [typeof(string), typeof(ErrorSink)])
                ?? type.GetMethod("Prepare", Static, [typeof(string)]);
        return method?.ReturnType == type ? new Operation(method) : null;
    }
}
