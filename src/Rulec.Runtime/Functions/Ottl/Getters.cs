using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>What the compiler runs on a literal for a parameter with a <see cref="GetterAttribute"/>.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Getters
{
    /// <summary>What a getter makes of a value. One that it refuses is a failure.</summary>
    public static Value Get(Value value, GetterKind kind, ErrorSink errors) => kind switch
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

    private static Value Require(Value value, ValueKind kind, ErrorSink errors) =>
        value.Kind == kind ? value : Expect.Mismatch<Value>(Expect.Describe(kind), value, errors);
}
