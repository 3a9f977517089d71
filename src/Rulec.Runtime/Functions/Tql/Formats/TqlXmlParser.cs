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
    private const string Roots = "/*";
    private const string UsualTextKey = "#text";
    private const long UsualMaxDepth = 10;

    private TqlXmlParser()
    {
    }

    /// <summary>Makes values of elements, and gives attributes no prefix. It selects nothing.</summary>
    internal static TqlXmlParser Plain { get; } = new() { TextKey = UsualTextKey, MaxDepth = UsualMaxDepth };

    private XmlQuery Query { get; init; } = null!;

    private bool SelectsRoots { get; init; }

    private string AttributePrefix { get; init; } = "";

    private string TextKey { get; init; } = "";

    private string? KeyAttribute { get; init; }

    private HashSet<string> AlwaysLists { get; init; } = [];

    private long MaxDepth { get; init; }

    private bool StripsNamespaces { get; init; }

    [RuleFunction(
        "parse_xml",
        Summary = "Parses the elements that an XPath selects: null for none, and a list for several or for `/*`. "
            + "Values stay strings, and what lies `max_depth` deep is null.",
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

        List<Value> values = parts.ConvertAll(
            part => parser.SelectsRoots ? parser.RecordOf(part, key: null, depth: 0) : parser.ValueOf(part));
        bool isList = values.Count > 1 || parser.SelectsRoots;
        return options.Unflatten(isList ? TqlShapes.Unify(values) : values.FirstOrDefault(), errors);
    }

    public static TqlXmlParser Prepare(
        ErrorSink errors,
        string xpath = Roots,
        string attrPrefix = "@",
        string textKey = UsualTextKey,
        string? keyAttr = null,
        Value forceList = default,
        long maxDepth = UsualMaxDepth,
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
            SelectsRoots = xpath == Roots,
            AttributePrefix = attrPrefix,
            TextKey = textKey,
            KeyAttribute = keyAttr,
            AlwaysLists = [.. names.Select(static name => name.AsString())],
            MaxDepth = maxDepth,
            StripsNamespaces = namespaces == Strip,
        };
    }

    /// <summary>
    /// The text in an element itself, or null if that is only white space. Children part it by spaces.
    /// </summary>
    internal static string? TextOf(XmlPart element)
    {
        string[] pieces = [.. element.Texts.Where(static piece => !string.IsNullOrWhiteSpace(piece))];
        return pieces.Length == 0 ? null : string.Join(element.Elements.Any() ? " " : "", pieces);
    }

    /// <summary>The value of a part, leaving out the attribute that gave it its key.</summary>
    internal Value ValueOf(XmlPart part, XmlPart? key = null, int depth = 0)
    {
        if (!part.IsContainer)
        {
            return part.Text;
        }

        if (depth > 0 && depth >= MaxDepth)
        {
            return Value.Null;
        }

        bool isOnlyText = !part.Elements.Any() && part.Attributes.All(attribute => attribute == key);
        return isOnlyText ? TextOf(part) : RecordOf(part, key, depth);
    }

    private ValueMap RecordOf(XmlPart element, XmlPart? key, int depth)
    {
        var record = new ValueMap();
        foreach (XmlPart attribute in element.Attributes.Where(attribute => attribute != key))
        {
            record[AttributePrefix + attribute.QualifiedName] = attribute.Text;
        }

        if (TextOf(element) is { } text)
        {
            record[TextKey] = text;
        }

        foreach (IGrouping<string, XmlPart> alike in element.Elements.GroupBy(NameOf))
        {
            List<Value> values = [.. alike.Select(child => ValueOf(child, KeyOf(child), depth + 1))];

            // Without a prefix, an attribute can have the name of an element.
            if (record.TryGetValue(alike.Key, out Value attribute))
            {
                values.Insert(0, attribute);
            }

            record[alike.Key] = values.Count > 1 || AlwaysLists.Contains(alike.Key)
                ? TqlShapes.Unify(values)
                : values[0];
        }

        return record;
    }

    private string NameOf(XmlPart element) => KeyOf(element)?.Text ?? element.QualifiedName;

    private XmlPart? KeyOf(XmlPart element) =>
        KeyAttribute is null
            ? null
            : element.Attributes.FirstOrDefault(attribute => attribute.QualifiedName == KeyAttribute);
}
