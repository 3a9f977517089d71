using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlYamlPrinter
{
    [RuleFunction(
        "print_yaml",
        Summary = "Prints a value as a YAML document. Null stays null.",
        Example = "pool.print_yaml()",
        Input = """{"pool": {"size": 4, "hosts": ["a"]}}""",
        Result = "\"size: 4\\nhosts:\\n  - a\"")]
    public static string? PrintYaml(ErrorSink errors, Value input, bool includeDocumentMarkers = false)
    {
        if (input.IsNull)
        {
            return null;
        }

        string document = YamlPartWriter.Print(PartOf(input), errors.Limits.TextLength);
        if (!TqlLimits.AllowsText(document.Length, errors))
        {
            return null;
        }

        return includeDocumentMarkers ? $"---\n{document}\n..." : document;
    }

    private static YamlPart PartOf(Value value) => value.Kind switch
    {
        ValueKind.Map => MappingOf(value.AsMap()),
        ValueKind.List => new YamlPart.Sequence(value.AsList().ConvertAll(PartOf)),
        ValueKind.String => Text(value.AsString()),
        ValueKind.Bytes => Text(Convert.ToBase64String(value.AsBytes())),
        ValueKind.Double when !double.IsFinite(value.AsDouble()) =>
            new YamlPart.Scalar(NameOf(value.AsDouble()), IsPlain: true),
        _ => new YamlPart.Scalar(TqlText.ToText(value), IsPlain: true),
    };

    // A query here would take several times the stack for each level.
    private static YamlPart.Mapping MappingOf(ValueMap record)
    {
        List<(YamlPart.Scalar, YamlPart)> entries = new(record.Count);
        foreach ((string name, Value value) in record)
        {
            entries.Add((Text(name), PartOf(value)));
        }

        return new YamlPart.Mapping(entries);
    }

    private static string NameOf(double number) => double.IsNaN(number) ? ".nan" : number > 0 ? ".inf" : "-.inf";

    /// <summary>A string needs quotes if it would read back as something else, or if it has several lines.</summary>
    private static YamlPart.Scalar Text(string text) =>
        new(text, IsPlain: !TqlDocumentParsers.TryReadYamlScalar(text, out _) && !HasSeveralLines(text));

    private static bool HasSeveralLines(string text) => text.AsSpan().ContainsAny("\r\n\u0085\u2028\u2029");
}
