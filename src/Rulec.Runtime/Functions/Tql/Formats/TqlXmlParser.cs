using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The function <c>parse_xml</c>, with its constant arguments.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TqlXmlParser
{
    private const string Strip = "strip";
    private const string Keep = "keep";

    private TqlXmlParser()
    {
    }

    private XmlQuery Query { get; init; } = null!;

    private string AttributePrefix { get; init; } = "";

    private string TextKey { get; init; } = "";

    private string? KeyAttribute { get; init; }

    private HashSet<string> AlwaysLists { get; init; } = [];

    private long MaxDepth { get; init; }

    private bool StripsNamespaces { get; init; }

    [RuleFunction(
        "parse_xml",
        Summary = "Parses the elements that an XPath selects: null for none, and a list for several. "
            + "Values stay strings.",
        Example = """page.parse_xml(xpath="//user")""",
        Input = """{"page": "<log><user id='7'><name>Ann</name></user></log>"}""",
        Result = """{"@id": "7", name: "Ann"}""")]
    public static Value ParseXml(
        string input, [Spread] TqlXmlParser parser, [Spread] ParseOptions options, ErrorSink errors)
    {
        if (!XmlPartReader.TryRead(input, errors, out XmlPart? document, parser.StripsNamespaces)
            || !parser.Query.TrySelect(document, errors, out List<XmlPart>? parts))
        {
            return Value.Null;
        }

        List<Value> values = parts.ConvertAll(part => parser.ValueOf(part, key: null, depth: 0, errors));
        return options.Unflatten(values.Count > 1 ? TqlShapes.Unify(values) : values.FirstOrDefault(), errors);
    }

    public static TqlXmlParser Prepare(
        ErrorSink errors,
        string xpath = "/*",
        string attrPrefix = "@",
        string textKey = "#text",
        string? keyAttr = null,
        Value forceList = default,
        long maxDepth = 10,
        string namespaces = Strip)
    {
        List<Value> names = forceList.IsNull ? [] : forceList.Reference as List<Value> ?? [Value.Null];
        string? problem = (namespaces, maxDepth) switch
        {
            (not (Strip or Keep), _) => $"'namespaces' must be \"{Strip}\" or \"{Keep}\"",
            (_, < 0) => "'max_depth' cannot be negative",
            _ when names.Exists(static name => name.Kind != ValueKind.String) =>
                "'force_list' must be a list of strings",
            _ => null,
        };
        return problem is not null ? errors.Fail<TqlXmlParser>(problem) : new TqlXmlParser
        {
            Query = XmlQuery.Prepare(xpath, errors),
            AttributePrefix = attrPrefix,
            TextKey = textKey,
            KeyAttribute = keyAttr,
            AlwaysLists = [.. names.Select(static name => name.AsString())],
            MaxDepth = maxDepth,
            StripsNamespaces = namespaces == Strip,
        };
    }

    /// <summary>The value of a part, leaving out the attribute that gave it its key.</summary>
    private Value ValueOf(XmlPart part, XmlPart? key, int depth, ErrorSink errors)
    {
        if (!part.IsContainer)
        {
            return part.Text;
        }

        string text = string.Concat(part.Texts).Trim();
        if (!part.Elements.Any() && part.Attributes.All(attribute => attribute == key))
        {
            return text.Length > 0 ? text : Value.Null;
        }

        return depth > MaxDepth ? XmlPartWriter.Print([part], errors) : RecordOf(part, key, text, depth, errors);
    }

    private ValueMap RecordOf(XmlPart element, XmlPart? key, string text, int depth, ErrorSink errors)
    {
        var record = new ValueMap();
        foreach (XmlPart attribute in element.Attributes.Where(attribute => attribute != key))
        {
            record[AttributePrefix + attribute.QualifiedName] = attribute.Text;
        }

        foreach (IGrouping<string, XmlPart> alike in element.Elements.GroupBy(NameOf))
        {
            List<Value> values = [.. alike.Select(child => ValueOf(child, KeyOf(child), depth + 1, errors))];

            // Without a prefix, an attribute can have the name of an element.
            if (record.TryGetValue(alike.Key, out Value attribute))
            {
                values.Insert(0, attribute);
            }

            record[alike.Key] = values.Count > 1 || AlwaysLists.Contains(alike.Key)
                ? TqlShapes.Unify(values)
                : values[0];
        }

        if (text.Length > 0)
        {
            record[TextKey] = text;
        }

        return record;
    }

    private string NameOf(XmlPart element) => KeyOf(element)?.Text ?? element.QualifiedName;

    private XmlPart? KeyOf(XmlPart element) =>
        KeyAttribute is null
            ? null
            : element.Attributes.FirstOrDefault(attribute => attribute.QualifiedName == KeyAttribute);
}
