using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters that turn XML into maps.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class XmlParsingConverters
{
    [RuleFunction(
        "ParseXML",
        Summary = "An XML element as a map of its `tag`, `content`, `attributes` and `children`. "
            + "Nothing may follow it.",
        Example = """ParseXML("<user id='7'><name>Ann</name></user>")""",
        Result = """{"tag":"user","attributes":{"id":"7"},"children":[{"tag":"name","content":"Ann"}]}""")]
    public static ValueMap? ParseXml(string target, ErrorSink errors)
    {
        if (!XmlPartReader.TryRead(target, errors, out XmlPart? document))
        {
            return null;
        }

        XmlPart root = document.Elements.First();
        return root == document.Children[^1]
            ? Describe(root)
            : errors.Fail<ValueMap>("invalid XML: text follows the root element");
    }

    [RuleFunction(
        "ParseSimplifiedXML",
        Summary = "XML as a map by element name. "
            + "Repeated elements make a list; attributes and empty elements are lost.",
        Example = """ParseSimplifiedXML("<user><name>Ann</name><role>dev</role><role>ops</role></user>")""",
        Result = """{"user":{"name":"Ann","role":["dev","ops"]}}""")]
    public static ValueMap? ParseSimplifiedXml(string target, ErrorSink errors) =>
        XmlPartReader.TryRead(target, errors, out XmlPart? document) ? Simplify(document) : null;

    private static ValueMap Describe(XmlPart element)
    {
        var map = new ValueMap { ["tag"] = element.Name };
        if (string.Concat(element.Texts.Select(static text => text.Trim())) is { Length: > 0 } content)
        {
            map["content"] = content;
        }

        if (element.Attributes.Count > 0)
        {
            var attributes = new ValueMap(element.Attributes.Count);
            foreach (XmlPart attribute in element.Attributes)
            {
                attributes[attribute.Name] = attribute.Text;
            }

            map["attributes"] = attributes;
        }

        if (element.Elements.Select(static child => (Value)Describe(child)).ToList() is { Count: > 0 } children)
        {
            map["children"] = children;
        }

        return map;
    }

    private static ValueMap Simplify(XmlPart parent)
    {
        var map = new ValueMap();
        foreach (IGrouping<string, XmlPart> alike in parent.Elements.GroupBy(static element => element.Name))
        {
            List<Value> values = [.. alike.Select(SimpleValueOf).Where(static value => !value.IsNull)];
            if (alike.Count() > 1 && alike.Any(static element => element.Children.Count > 0))
            {
                map[alike.Key] = values;
            }
            else if (values is [Value only])
            {
                map[alike.Key] = only;
            }
        }

        return map;
    }

    /// <summary>The map of an element's children, or else its first text, or null if that would be empty.</summary>
    private static Value SimpleValueOf(XmlPart element)
    {
        if (element.Elements.Any())
        {
            return Simplify(element) is { Count: > 0 } map ? map : Value.Null;
        }

        return element.Texts.FirstOrDefault() is { Length: > 0 } text ? text : Value.Null;
    }
}
