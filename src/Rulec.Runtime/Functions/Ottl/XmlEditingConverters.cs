using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters that give a part of an XML text, or an edited copy.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class XmlEditingConverters
{
    private const string DefaultElementName = "value";

    [RuleFunction(
        "GetXML",
        Summary = "The elements, texts and attribute values that an XPath selects, one after another.",
        Example = """GetXML("<a><b>1</b><c/><b>2</b></a>", "//b")""",
        Result = "\"<b>1</b><b>2</b>\"")]
    public static string? GetXml(string target, [Literal] XmlQuery xPath, ErrorSink errors)
    {
        if (!TryRead(target, errors, out XmlPart document)
            || !xPath.TrySelect(document, errors, out List<XmlPart>? parts))
        {
            return null;
        }

        IEnumerable<XmlPart> printed =
            from part in parts
            where part.IsCharacterData || part.Kind is XmlPartKind.Element or XmlPartKind.Attribute
            select part.Kind == XmlPartKind.CData ? new XmlPart(XmlPartKind.Text, text: part.Text) : part;
        return XmlPartWriter.Print(printed, errors);
    }

    [RuleFunction(
        "InsertXML",
        Summary = "The XML with another document added at the end of each element that an XPath selects.",
        Example = """InsertXML("<a><b/></a>", "/a", "<c>1</c>")""",
        Result = "\"<a><b></b><c>1</c></a>\"")]
    public static string? InsertXml(string target, [Literal] XmlQuery xPath, string subDocument, ErrorSink errors)
    {
        if (!TryRead(target, errors, out XmlPart document)
            || !XmlPartReader.TryRead(subDocument, errors, out XmlPart? added))
        {
            return null;
        }

        return Edit(document, xPath, errors, part =>
        {
            if (part.IsContainer)
            {
                part.Add(added);
            }
            else
            {
                errors.Fail("the XPath selects something that is not an element");
            }
        });
    }

    [RuleFunction(
        "RemoveXML",
        Summary = "The XML without the elements, attributes, texts and comments that an XPath selects.",
        Example = """RemoveXML("<a><password>x</password><user>Ann</user></a>", "//password")""",
        Result = "\"<a><user>Ann</user></a>\"")]
    public static string? RemoveXml(string target, [Literal] XmlQuery xPath, ErrorSink errors) =>
        TryRead(target, errors, out XmlPart document)
            ? Edit(document, xPath, errors, static part => part.IsRemoved = part.Kind != XmlPartKind.Instruction)
            : null;

    [RuleFunction(
        "ConvertAttributesToElementsXML",
        Summary = "The XML with each attribute, or each that an XPath selects, turned into a child element.",
        Example = """ConvertAttributesToElementsXML("<user id='7'/>")""",
        Result = "\"<user><id>7</id></user>\"")]
    public static string? ConvertAttributesToElementsXml(
        string target, [Spread(nameof(AttributesAt))] XmlQuery attributes, ErrorSink errors) =>
        XmlPartReader.TryRead(target, errors, out XmlPart? document)
            ? Edit(document, attributes, errors, Demote)
            : null;

    [RuleFunction(
        "ConvertTextToElementsXML",
        Summary = "The XML with each text that has a sibling wrapped in an element, named `value` by default.",
        Example = """ConvertTextToElementsXML("<a>loose<b>kept</b></a>")""",
        Result = "\"<a><value>loose</value><b>kept</b></a>\"")]
    public static string? ConvertTextToElementsXml(
        ErrorSink errors,
        string target,
        [Spread(nameof(ElementsAt))] XmlQuery elements,
        [Literal] string elementName = DefaultElementName)
    {
        string name = elementName.Length > 0 ? elementName : DefaultElementName;
        return XmlPartReader.TryRead(target, errors, out XmlPart? document)
            ? Edit(document, elements, errors, part => WrapTexts(part, name))
            : null;
    }

    public static XmlQuery AttributesAt(ErrorSink errors, [Literal] string xPath = "") =>
        XmlQuery.Prepare(xPath.Length > 0 ? xPath : "//@*", errors);

    public static XmlQuery ElementsAt(ErrorSink errors, [Literal] string xPath = "") =>
        XmlQuery.Prepare(xPath.Length > 0 ? xPath : "/", errors);

    /// <summary>Reads XML, and takes the empty text for a document with nothing in it.</summary>
    private static bool TryRead(string target, ErrorSink errors, out XmlPart document)
    {
        XmlPart? read = null;
        bool isValid = target.Length == 0 || XmlPartReader.TryRead(target, errors, out read);
        document = read ?? new XmlPart(XmlPartKind.Document);
        return isValid;
    }

    private static string? Edit(XmlPart document, XmlQuery query, ErrorSink errors, Action<XmlPart> edit)
    {
        if (!query.TrySelect(document, errors, out List<XmlPart>? parts))
        {
            return null;
        }

        parts.ForEach(edit);
        return XmlPartWriter.Print(document.Children, errors);
    }

    private static void Demote(XmlPart part)
    {
        if (part.Kind == XmlPartKind.Attribute)
        {
            part.Parent!.Add(XmlPart.Leaf(part.Name, part.Text));

            // One with a prefix stays too, as in the Collector. It may declare a namespace that the document needs.
            part.IsRemoved = part.Prefix.Length == 0;
        }
    }

    private static void WrapTexts(XmlPart parent, string name)
    {
        bool hasSeveral =
            parent.Children.Count(static child => child.Kind is XmlPartKind.Element or XmlPartKind.Text) > 1;
        for (int index = 0; index < parent.Children.Count; index++)
        {
            XmlPart child = parent.Children[index];
            if (child.Kind == XmlPartKind.Text && hasSeveral)
            {
                parent.ReplaceChild(index, XmlPart.Leaf(name, child.Text));
            }
            else
            {
                WrapTexts(child, name);
            }
        }
    }
}
