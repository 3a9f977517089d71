using System.Buffers;
using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>
/// The Collector's two ways of turning any value into text. Both write lists and maps as JSON with sorted keys, and
/// differ in the details.
/// </summary>
internal sealed class OttlText
{
    // Outside these powers of ten a double is written with an exponent.
    private const int LowestPlainExponent = -6;
    private const int HighestPlainExponent = 20;

    private static readonly OttlText Coerced = new(SearchValues.Create("<>&\b\f\u2028\u2029"), exponentWidth: 2);
    private static readonly OttlText Displayed = new(SearchValues.Create("\u2028\u2029"), exponentWidth: 1);

    private readonly SearchValues<char> _escapedByNumber;
    private readonly int _exponentWidth;

    private OttlText(SearchValues<char> escapedByNumber, int exponentWidth)
    {
        _escapedByNumber = escapedByNumber;
        _exponentWidth = exponentWidth;
    }

    /// <summary>
    /// What <c>String</c>, <c>Concat</c> and <c>IsMatch</c> make of an argument: bytes in hexadecimal, and null for
    /// nil. A number that is not finite is a failure, since JSON has no form for it.
    /// </summary>
    public static string? Coerce(Value value, ErrorSink errors) => value.Reference switch
    {
        null => null,
        string text => text,
        byte[] bytes => Convert.ToHexStringLower(bytes),
        _ => Coerced.ToJson(value) ?? errors.Fail<string>("a number that is not finite cannot be made into text"),
    };

    /// <summary>
    /// What <c>body.string</c>, <c>stringify_all</c> and <c>ToKeyValueString</c> show of a stored value: bytes in
    /// base64, and nothing for nil.
    /// </summary>
    public static string Display(Value value) => value.Reference switch
    {
        null => "",
        string text => text,
        byte[] bytes => Convert.ToBase64String(bytes),
        _ when value.TryGetDouble(out double number) && !double.IsFinite(number) =>
            number.ToString(CultureInfo.InvariantCulture),
        _ => Displayed.ToJson(value) ?? "",
    };

    public static string FailAsTooLong(ErrorSink errors) => errors.Fail<string>(
        FormattableString.Invariant($"the result would be longer than {errors.Limits.TextLength} characters"));

    private static bool IsFinite(Value value) => value.Reference switch
    {
        List<Value> items => items.TrueForAll(IsFinite),
        ValueMap map => map.All(entry => IsFinite(entry.Value)),
        _ => !value.TryGetDouble(out double number) || double.IsFinite(number),
    };

    private string? ToJson(Value value)
    {
        if (value.TryGetInt(out long number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        return IsFinite(value) ? Append(new StringBuilder(), value).ToString() : null;
    }

    private StringBuilder Append(StringBuilder json, Value value) => value.Kind switch
    {
        ValueKind.Double => AppendDouble(json, value.AsDouble()),
        ValueKind.String => json.AppendJsonString(value.AsString(), _escapedByNumber),
        ValueKind.List => AppendItems(json, value.AsList()),
        ValueKind.Map => AppendFields(json, value.AsMap()),
        ValueKind.Duration => json.AppendJson(value.AsDuration()),

        // In Go an id is an array, which unlike a slice of bytes is written number by number.
        _ when value.Reference is OttlId id => json.Append('[').AppendJoin(',', id.Bytes).Append(']'),
        ValueKind.Opaque => json.Append("{}"),
        _ => json.AppendJson(value),
    };

    private StringBuilder AppendDouble(StringBuilder json, double number)
    {
        var digits = DecimalDigits.Shortest(number);
        bool isPlain = digits.Exponent is >= LowestPlainExponent and <= HighestPlainExponent;
        json.Append(double.IsNegative(number) ? "-" : "");
        return json.Append(isPlain ? digits.ToFixed() : digits.ToScientific(_exponentWidth));
    }

    private StringBuilder AppendItems(StringBuilder json, List<Value> items)
    {
        json.Append('[');
        for (int index = 0; index < items.Count; index++)
        {
            Append(json.Append(index > 0 ? "," : ""), items[index]);
        }

        return json.Append(']');
    }

    private StringBuilder AppendFields(StringBuilder json, ValueMap map)
    {
        json.Append('{');
        string[] keys = map.SortedKeys();
        for (int index = 0; index < keys.Length; index++)
        {
            json.Append(index > 0 ? "," : "").AppendJsonString(keys[index], _escapedByNumber);
            Append(json.Append(':'), map[keys[index]]);
        }

        return json.Append('}');
    }
}
