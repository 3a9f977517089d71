using System.Globalization;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>Writes values as the original does. Its two forms differ only in their punctuation.</summary>
internal sealed class JavaText(string comma, string colon, bool quotesStrings)
{
    /// <summary>As <c>toString</c> writes them: <c>{a=[1, x]}</c>.</summary>
    public static readonly JavaText Plain = new(", ", "=", quotesStrings: false);

    /// <summary>As compact JSON: <c>{"a":[1,"x"]}</c>.</summary>
    public static readonly JavaText Json = new(",", ":", quotesStrings: true);

    // Java writes a number outside this range with an exponent.
    private const double SmallestPlain = 1e-3;
    private const double FirstScientific = 1e7;

    public StringBuilder Append(StringBuilder text, Value value) => value.Kind switch
    {
        ValueKind.String => AppendString(text, value.AsString()),
        ValueKind.List => AppendItems(text, value.AsList()),
        ValueKind.Map => AppendFields(text, value.AsMap()),
        ValueKind.Double when value.Digits is { } digits && !digits.AsSpan().ContainsAny(".eE") => text.Append(digits),
        ValueKind.Double when NeedsExponent(value.AsDouble()) => AppendScientific(text, value.AsDouble()),
        _ => text.AppendJson(value),
    };

    private static bool NeedsExponent(double number) =>
        double.IsFinite(number) && Math.Abs(number) is > 0 and (< SmallestPlain or >= FirstScientific);

    // 1.25E10
    private static StringBuilder AppendScientific(StringBuilder text, double number)
    {
        var digits = DecimalDigits.Shortest(number);
        string mantissa = (digits with { Point = 1 }).ToFixed(decimals: Math.Max(1, digits.Digits.Length - 1));
        return text.Append(CultureInfo.InvariantCulture, $"{(number < 0 ? "-" : "")}{mantissa}E{digits.Exponent}");
    }

    private StringBuilder AppendString(StringBuilder text, string value) =>
        quotesStrings ? text.AppendJsonString(value, upperCaseHex: true) : text.Append(value);

    private StringBuilder AppendItems(StringBuilder text, List<Value> items)
    {
        text.Append('[');
        for (int index = 0; index < items.Count; index++)
        {
            Append(text.Append(index > 0 ? comma : ""), items[index]);
        }

        return text.Append(']');
    }

    private StringBuilder AppendFields(StringBuilder text, ValueMap map)
    {
        text.Append('{');
        for (int index = 0; index < map.Count; index++)
        {
            AppendString(text.Append(index > 0 ? comma : ""), map.KeyAt(index));
            Append(text.Append(colon), map.ValueAt(index));
        }

        return text.Append('}');
    }
}
