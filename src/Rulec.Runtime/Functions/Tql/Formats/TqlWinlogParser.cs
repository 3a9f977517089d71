using System.ComponentModel;
using System.Globalization;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The function <c>parse_winlog</c>: XML whose well-known parts have types and shapes of their own.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlWinlogParser
{
    [RuleFunction(
        "parse_winlog",
        Summary = "Parses the XML of a Windows event. Each `Data` element becomes the field of its `Name`, or else "
            + "`_0`, `_1` and so on, with the type that it spells.",
        Example = "xml.parse_winlog()",
        Input = """{"xml": "<Event><EventData><Data Name='Port'>22</Data><Data>ssh</Data></EventData></Event>"}""",
        Result = """{EventData: {Port: 22, _0: "ssh"}}""")]
    public static Value ParseWinlog(string input, [Spread] ParseOptions options, ErrorSink errors)
    {
        if (input.Length == 0 || !XmlPartReader.TryRead(input, errors, out XmlPart? document, stripsNamespaces: true))
        {
            return Value.Null;
        }

        // An export wraps its events in one more element.
        IEnumerable<XmlPart> candidates = document.Elements.SelectMany(static root => root.Elements.Prepend(root));
        return candidates.FirstOrDefault(static element => element.Name == "Event") is { } found
            ? options.Unflatten(RecordOf(found.Elements, section => Section(section, options)), errors)
            : errors.Fail("the XML has no Event element");
    }

    private static Value Section(XmlPart section, ParseOptions options) => section.Name switch
    {
        "System" => RecordOf(section.Elements, SystemProperty),
        "EventData" => EventData(section, options),
        "RenderingInfo" => RecordOf(section.Attributes.Concat(section.Elements), RenderedProperty),
        _ => TqlXmlParser.Plain.ValueOf(section),
    };

    private static Value SystemProperty(XmlPart property) => property.Name switch
    {
        "EventID" or "Version" or "Level" or "Task" or "Opcode" or "EventRecordID" =>
            IntegerOrText(TqlXmlParser.TextOf(property)),
        "TimeCreated" => AttributeOf(property, "SystemTime") is { } time
            ? new ValueMap { ["SystemTime"] = TimeOrText(time) }
            : Value.Null,
        "Execution" => RecordOf(
            property.Attributes.Where(static id => id.Name is "ProcessID" or "ThreadID"),
            static id => IntegerOrText(id.Text)),
        _ => TqlXmlParser.Plain.ValueOf(property),
    };

    private static Value RenderedProperty(XmlPart property) =>
        property is { Name: "Keywords", Kind: XmlPartKind.Element }
            ? property.Elements.Select(TqlXmlParser.TextOf).OfType<string>().Select(static word => (Value)word).ToList()
            : TqlXmlParser.Plain.ValueOf(property);

    private static ValueMap EventData(XmlPart section, ParseOptions options)
    {
        var record = new RecordBuilder();
        int unnamed = 0;
        foreach (XmlPart data in section.Elements.Where(static element => element.Name == "Data"))
        {
            string name = AttributeOf(data, "Name") ?? string.Create(CultureInfo.InvariantCulture, $"_{unnamed++}");
            record.Add(name, options.Infer(TqlXmlParser.TextOf(data)));
        }

        return record.Finish();
    }

    private static ValueMap RecordOf(IEnumerable<XmlPart> parts, Func<XmlPart, Value> valueOf)
    {
        var record = new RecordBuilder();
        foreach (XmlPart part in parts)
        {
            record.Add(part.Name, valueOf(part));
        }

        return record.Finish();
    }

    private static string? AttributeOf(XmlPart element, string name) =>
        element.Attributes.FirstOrDefault(attribute => attribute.Name == name)?.Text;

    private static Value IntegerOrText(string? text) =>
        TqlScanner.TryParseNumber(text, out Value number) && number.IsInt ? number : text;

    private static Value TimeOrText(string text) =>
        TqlTimes.TryParse(text, out long time) ? Value.FromTime(time) : text;
}
