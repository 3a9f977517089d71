using System.ComponentModel;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters from one scalar type to another.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScalarConverters
{
    private const string AnyScalar = "a boolean, a number or a string";

    [RuleFunction(
        "Bool",
        Summary = "Whether a number is not zero, or a string is `1`, `t`, `T`, `true`, `True` or `TRUE`. A string that "
            + "is neither these nor their opposites is an error. Nil stays nil.",
        Example = """Bool("T")""",
        Result = "true")]
    public static Value Bool([Getter(GetterKind.BoolLike)] Value target, ErrorSink errors) => target.Kind switch
    {
        ValueKind.Null or ValueKind.Bool => target,
        ValueKind.Int => target.AsInt() != 0,
        ValueKind.Double => target.AsDouble() != 0,
        ValueKind.String => GoBooleans.TryParse(target.AsString(), out bool truth)
            ? truth
            : errors.Fail("the text is not a boolean"),
        _ => Expect.Mismatch<Value>(AnyScalar, target, errors),
    };

    [RuleFunction(
        "Int",
        Summary = "A boolean, a number without its fraction, or decimal digits, as an integer. Other text "
            + "gives nil, as nil does.",
        Example = """Int("404")""",
        Result = "404")]
    public static Value Int([Getter(GetterKind.IntLike)] Value target, ErrorSink errors) => target.Kind switch
    {
        ValueKind.Null or ValueKind.Int => target,
        ValueKind.Bool => target.AsBool() ? 1 : 0,
        ValueKind.Double => Int(target.AsDouble()),
        ValueKind.String => GoIntegers.TryParse(target.AsString(), out long number) ? number : Value.Null,
        _ => Expect.Mismatch<Value>(AnyScalar, target, errors),
    };

    public static long Int(double target) => GoIntegers.Truncate(target);

    public static long Int(long target) => target;

    [RuleFunction(
        "Double",
        Summary = "A boolean, a number or the text of one, as a floating-point number. Other text is an "
            + "error. Nil stays nil.",
        Example = """Double("2.5")""",
        Result = "2.5")]
    public static Value Double([Getter(GetterKind.DoubleLike)] Value target, ErrorSink errors) => target.Kind switch
    {
        ValueKind.Null or ValueKind.Double => target,
        ValueKind.Bool => target.AsBool() ? 1.0 : 0.0,
        ValueKind.Int => Double(target.AsInt()),
        ValueKind.String => GoFloats.TryParse(target.AsString(), out double number)
            ? number
            : errors.Fail("the text is not a number"),
        _ => Expect.Mismatch<Value>(AnyScalar, target, errors),
    };

    public static double Double(long target) => target;

    public static double Double(double target) => target;

    [RuleFunction(
        "String",
        Summary = "A value as text: bytes in hexadecimal, and anything else but a string as JSON with sorted keys. "
            + "Nil stays nil.",
        Example = "String([200.0, true])",
        Result = "\"[200,true]\"")]
    public static Value String(Value target, ErrorSink errors) => OttlText.Coerce(target, errors);

    [RuleFunction(
        "Hex",
        Summary = "The bytes of a value in hexadecimal: UTF-8 for a string, eight for a number, one for a "
            + "boolean and none for nil.",
        Example = "Hex(255)",
        Result = "\"00000000000000ff\"")]
    public static string Hex([Getter(GetterKind.BytesLike)] Value target, ErrorSink errors) => target.Kind switch
    {
        ValueKind.Null => "",
        ValueKind.Bool => target.AsBool() ? "01" : "00",
        ValueKind.Int or ValueKind.Double => target.Bits.ToString("x16", CultureInfo.InvariantCulture),
        ValueKind.String => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(target.AsString())),
        ValueKind.Bytes => Convert.ToHexStringLower(target.AsBytes()),
        _ => Expect.Mismatch<string>($"bytes, {AnyScalar}", target, errors),
    };

    [RuleFunction(
        "ParseInt",
        Summary = "Reads an integer in a base from 2 to 36. With base 0 a prefix such as `0x` gives the base.",
        Example = """ParseInt("ff", 16)""",
        Result = "255")]
    public static long ParseInt(string target, long @base, ErrorSink errors)
    {
        if (@base is not (0 or (>= GoIntegers.MinBase and <= GoIntegers.MaxBase)))
        {
            return errors.Fail<long>("the base must be 0, or from 2 to 36");
        }

        bool isValid = @base == 0
            ? GoIntegers.TryParseLiteral(target, out long number)
            : GoIntegers.TryParse(target, (int)@base, out number);
        return isValid ? number : errors.Fail<long>("the text is not a 64-bit integer in that base");
    }

    [RuleFunction(
        "Log",
        Summary = "The natural logarithm of what `Double` makes of a value, which must be above zero.",
        Example = "Log(10)",
        Result = "2.302585092994046")]
    public static double Log([Getter(GetterKind.DoubleLike)] Value target, ErrorSink errors) =>
        Double(target, errors).TryGetDouble(out double number) && number is (> 0 or double.NaN)
            ? Math.Log(number)
            : errors.Fail<double>("a logarithm needs a number above zero");
}
