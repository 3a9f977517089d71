using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Reads JSON as the Collector does.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class JsonConverters
{
    [RuleFunction(
        "ParseJSON",
        Summary = "Reads a JSON object or array. Every number becomes a floating-point one.",
        Example = """ParseJSON("{\"ids\": [1, 2.5]}")""",
        Result = """{"ids":[1.0,2.5]}""")]
    public static Value ParseJson(string target, ErrorSink errors)
    {
        // Rules often try every log line. This turns plain text away without the cost of the reader's exception.
        if (target.AsSpan().Trim(" \t\r\n") is not (['{', .., '}'] or ['[', .., ']']))
        {
            return errors.Fail("the text is not a JSON object or array");
        }

        try
        {
            Value parsed = JsonValueReader.Parse(target, errors.Limits.UsableDepth);
            WidenNumbers(ref parsed, errors);
            return parsed;
        }
        catch (JsonException exception)
        {
            FormattableString place = $"line {exception.LineNumber + 1}, byte {exception.BytePositionInLine + 1}";
            return errors.Fail($"the JSON is not valid, or nests too deeply, at {FormattableString.Invariant(place)}");
        }
    }

    private static void WidenNumbers(ref Value value, ErrorSink errors)
    {
        if (value.TryGetList(out List<Value>? items))
        {
            foreach (ref Value item in CollectionsMarshal.AsSpan(items))
            {
                WidenNumbers(ref item, errors);
            }
        }
        else if (value.TryGetMap(out ValueMap? map))
        {
            for (int index = 0; index < map.Count; index++)
            {
                WidenNumbers(ref map.ValueAt(index), errors);
            }
        }
        else if (value.IsNumber)
        {
            double number = value.NearestDouble;
            value = double.IsFinite(number) ? number : errors.Fail("a number in the JSON is too large");
        }
    }
}
