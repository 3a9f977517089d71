using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// Marks a <see cref="Value"/> parameter that is a typed getter in the Collector. The function still sees whatever
/// is computed, but a literal that the getter refuses does not compile.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class GetterAttribute(GetterKind kind) : Attribute
{
    /// <summary>Why the getter refuses a value, or null if it takes it.</summary>
    public string? RefusalOf(Value value)
    {
        var context = new Context();
        Get(value, new ErrorSink(context));
        return context.PendingFailure;
    }

    private static Value Require(Value value, ValueKind kind, ErrorSink errors) =>
        value.Kind == kind ? value : Expect.Mismatch<Value>(Expect.Describe(kind), value, errors);

    private Value Get(Value value, ErrorSink errors) => kind switch
    {
        GetterKind.Bool => Require(value, ValueKind.Bool, errors),
        GetterKind.Int => Require(value, ValueKind.Int, errors),
        GetterKind.Double => Require(value, ValueKind.Double, errors),
        GetterKind.String => Require(value, ValueKind.String, errors),
        GetterKind.Map => Require(value, ValueKind.Map, errors),
        GetterKind.Time => Require(value, ValueKind.Time, errors),
        GetterKind.Duration => Require(value, ValueKind.Duration, errors),
        GetterKind.BoolLike => ScalarConverters.Bool(value, errors),
        GetterKind.IntLike => ScalarConverters.Int(value, errors),
        GetterKind.DoubleLike => ScalarConverters.Double(value, errors),
        _ => ScalarConverters.Hex(value, errors),
    };
}
