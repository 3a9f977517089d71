using System.ComponentModel;
using System.Text.Json;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Json;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that parse JSON and YAML.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlDocumentParsers
{
    [RuleFunction(
        "parse_json",
        Summary = "Parses a JSON value. A string that spells an address, a subnet, a time or a duration becomes one.",
        Example = "body.parse_json()",
        Input = """{"body": "{\"peer\": \"10.0.0.1\", \"port\": \"22\"}"}""",
        Result = """{peer: 10.0.0.1, port: "22"}""")]
    public static Value ParseJson(string input, [Spread] ParseOptions options, ErrorSink errors)
    {
        using var bytes = new Utf8Bytes(input.AsSpan().TrimStart('\uFEFF'));
        try
        {
            var reader = new Utf8JsonReader(bytes.Span, new JsonReaderOptions { MaxDepth = errors.Limits.UsableDepth });
            reader.Read();
            Value value = ReadJson(ref reader, options);

            // The reader throws if anything but white space follows.
            reader.Read();
            return options.Unflatten(value, errors);
        }
        catch (JsonException problem)
        {
            return errors.Fail($"invalid JSON at line {problem.LineNumber + 1}, byte {problem.BytePositionInLine + 1}");
        }
    }

    [RuleFunction(
        "parse_yaml",
        Summary = "Parses one YAML document.",
        Example = "config.parse_yaml()",
        Input = """{"config": "retries: 3\nhosts: [a, b]"}""",
        Result = """{retries: 3, hosts: ["a", "b"]}""")]
    public static Value ParseYaml(string input, [Spread] ParseOptions options, ErrorSink errors) =>
        YamlPartReader.Read(input, errors) is { } document
            ? options.Unflatten(ReadYaml(document, options), errors)
            : Value.Null;

    /// <summary>Reads what YAML's core schema takes for a null, a Boolean or a number.</summary>
    internal static bool TryReadYamlScalar(string text, out Value value)
    {
        Value? known = text switch
        {
            "" or "~" or "null" or "Null" or "NULL" => Value.Null,
            "true" or "True" or "TRUE" => (Value)true,
            "false" or "False" or "FALSE" => (Value)false,
            ".inf" or ".Inf" or ".INF" => (Value)double.PositiveInfinity,
            "-.inf" or "-.Inf" or "-.INF" => (Value)double.NegativeInfinity,
            ".nan" or ".NaN" or ".NAN" => (Value)double.NaN,
            ['0', 'x', ..] when GoIntegers.TryParse(text.AsSpan(2), radix: 16, out long number) => (Value)number,
            ['0', 'o', ..] when GoIntegers.TryParse(text.AsSpan(2), radix: 8, out long number) => (Value)number,
            _ when TqlScanner.TryParseNumber(text, out Value number) => number,
            _ => default(Value?),
        };
        value = known.GetValueOrDefault();
        return known.HasValue;
    }

    private static Value ReadJson(ref Utf8JsonReader reader, ParseOptions options)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var record = new RecordBuilder();
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    string name = JsonValueReader.ReadName(ref reader);
                    reader.Read();
                    record.Add(name, ReadJson(ref reader, options));
                }

                return record.Finish();
            case JsonTokenType.StartArray:
                List<Value> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(ReadJson(ref reader, options));
                }

                return RecordBuilder.Harmonize(items);
            case JsonTokenType.String:
                return options.InferFromString(JsonValueReader.ReadString(ref reader));
            default:
                return JsonValueReader.Read(ref reader);
        }
    }

    private static Value ReadYaml(YamlPart part, ParseOptions options)
    {
        switch (part)
        {
            case YamlPart.Mapping mapping:
                var record = new RecordBuilder();
                mapping.Entries.ForEach(entry => record.Add(entry.Key.Text, ReadYaml(entry.Value, options)));
                return record.Finish();
            case YamlPart.Sequence sequence:
                return RecordBuilder.Harmonize(sequence.Items.ConvertAll(item => ReadYaml(item, options)));
            default:
                (string text, bool isPlain) = (YamlPart.Scalar)part;
                return isPlain && TryReadYamlScalar(text, out Value value) ? value : options.InferFromString(text);
        }
    }
}
