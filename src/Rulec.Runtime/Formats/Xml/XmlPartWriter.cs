using System.Text;

namespace Rulec.Runtime.Formats;

/// <summary>
/// Prints XML as the Collector does: every element has an end tag, and both kinds of quote are escaped.
/// </summary>
internal sealed class XmlPartWriter(int maxLength)
{
    /// <summary>The parts one after another, or null after a failure. An attribute alone prints as its text.</summary>
    public static string Print(IEnumerable<XmlPart> parts, ErrorSink errors)
    {
        var xml = new StringBuilder();
        new XmlPartWriter(errors.Limits.TextLength).AppendAll(xml, parts);
        return xml.Length > errors.Limits.TextLength
            ? errors.Fail<string>($"the XML would be longer than {errors.Limits.TextLength} characters")
            : xml.ToString();
    }

    private StringBuilder AppendAll(StringBuilder xml, IEnumerable<XmlPart> parts)
    {
        foreach (XmlPart part in parts)
        {
            if (!part.IsRemoved && xml.Length <= maxLength)
            {
                Append(xml, part);
            }
        }

        return xml;
    }

    private StringBuilder Append(StringBuilder xml, XmlPart part) => part.Kind switch
    {
        XmlPartKind.Document => AppendAll(xml, part.Children),
        XmlPartKind.Element => AppendElement(xml, part),
        XmlPartKind.CData => xml.Append("<![CDATA[").Append(part.Text).Append("]]>"),
        XmlPartKind.Comment => xml.Append("<!--").Append(part.Text).Append("-->"),
        XmlPartKind.Instruction => xml.Append("<?").Append($"{part.Name} {part.Text}".TrimEnd()).Append("?>"),
        _ => AppendEscaped(xml, part.Text),
    };

    private StringBuilder AppendElement(StringBuilder xml, XmlPart element)
    {
        string name = element.QualifiedName;
        xml.Append('<').Append(name);
        foreach (XmlPart attribute in element.Attributes.Where(static attribute => !attribute.IsRemoved))
        {
            xml.Append(' ').Append(attribute.QualifiedName).Append("=\"");
            AppendEscaped(xml, attribute.Text).Append('"');
        }

        return AppendAll(xml.Append('>'), element.Children).Append("</").Append(name).Append('>');
    }

    private static StringBuilder AppendEscaped(StringBuilder xml, string text)
    {
        foreach (char character in text)
        {
            _ = character switch
            {
                '&' => xml.Append("&amp;"),
                '<' => xml.Append("&lt;"),
                '>' => xml.Append("&gt;"),
                '"' => xml.Append("&#34;"),
                '\'' => xml.Append("&#39;"),
                _ => xml.Append(character),
            };
        }

        return xml;
    }
}
