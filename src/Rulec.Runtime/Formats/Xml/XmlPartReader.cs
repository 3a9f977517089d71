using System.Diagnostics.CodeAnalysis;
using System.Xml;

namespace Rulec.Runtime.Formats;

/// <summary>Reads XML. A DTD is passed over, so no entity is ever defined, expanded or fetched.</summary>
internal sealed class XmlPartReader
{
    private const string Declaration = "<?xml";
    private const string NamespaceDeclaration = "xmlns";

    private static readonly XmlReaderSettings Settings = new()
    {
        ConformanceLevel = ConformanceLevel.Auto,
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
    };

    private readonly XmlReader _reader;
    private readonly bool _stripsNamespaces;
    private int _count;

    private XmlPartReader(XmlReader reader, bool stripsNamespaces) =>
        (_reader, _stripsNamespaces) = (reader, stripsNamespaces);

    /// <summary>
    /// Reads a text with one or more elements at the top. What comes before the first is kept only if the text starts
    /// with a declaration. Stripping namespaces drops every prefix and every <c>xmlns</c> attribute.
    /// </summary>
    public static bool TryRead(
        string text, ErrorSink errors, [NotNullWhen(true)] out XmlPart? document, bool stripsNamespaces = false)
    {
        var context = new XmlParserContext(nt: null, new AnyPrefix(), xmlLang: null, XmlSpace.None);
        try
        {
            using var reader =
                XmlReader.Create(new StringReader(text.TrimStart('\uFEFF').TrimStart()), Settings, context);
            bool keepsProlog = text.StartsWith(Declaration, StringComparison.Ordinal);
            document = new XmlPartReader(reader, stripsNamespaces).ReadDocument(keepsProlog, errors);
        }
        catch (XmlException problem)
        {
            document = errors.Fail<XmlPart>($"invalid XML: {problem.Message.TrimEnd('.')}");
        }

        return document is not null;
    }

    private XmlPart? ReadDocument(bool keepsProlog, ErrorSink errors)
    {
        var document = new XmlPart(XmlPartKind.Document);
        XmlPart open = document;
        bool hasElement = false;

        // An element can become two levels of a value: a list, and a map in it.
        int maxDepth = errors.Limits.UsableDepth / 2;
        while (_reader.Read())
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                if (_reader.Depth >= maxDepth)
                {
                    return errors.Fail<XmlPart>($"the XML nests more than {maxDepth} deep");
                }

                bool isEmpty = _reader.IsEmptyElement;
                XmlPart element = ReadStartTag();
                open.Add(element);
                open = isEmpty ? open : element;
                hasElement = true;
            }
            else if (_reader.NodeType == XmlNodeType.EndElement)
            {
                open = open.Parent!;
            }
            else if (hasElement || keepsProlog)
            {
                open.Add(ReadLeaf());
            }
        }

        return hasElement ? document : errors.Fail<XmlPart>("invalid XML: there is no element");
    }

    private XmlPart ReadStartTag()
    {
        XmlPart element = Current(XmlPartKind.Element);
        while (_reader.MoveToNextAttribute())
        {
            bool isDeclaration = _reader.Name == NamespaceDeclaration || _reader.Prefix == NamespaceDeclaration;
            if (!(_stripsNamespaces && isDeclaration))
            {
                element.Add(Current(XmlPartKind.Attribute));
            }
        }

        return element;
    }

    private XmlPart ReadLeaf() => _reader.NodeType switch
    {
        XmlNodeType.XmlDeclaration => ReadDeclaration(),
        XmlNodeType.ProcessingInstruction => Current(XmlPartKind.Instruction),
        XmlNodeType.Comment => Current(XmlPartKind.Comment),
        XmlNodeType.CDATA => Current(XmlPartKind.CData),
        _ => Current(XmlPartKind.Text),
    };

    private XmlPart ReadDeclaration()
    {
        string name = _reader.Name;
        List<string> settings = [];
        while (_reader.MoveToNextAttribute())
        {
            settings.Add($"{_reader.Name}=\"{_reader.Value}\"");
        }

        return new XmlPart(XmlPartKind.Instruction, name, string.Join(' ', settings)) { Order = ++_count };
    }

    private XmlPart Current(XmlPartKind kind) => new(kind, _reader.LocalName, _reader.Value)
    {
        Prefix = _stripsNamespaces ? "" : _reader.Prefix,
        NamespaceUri = _reader.NamespaceURI,
        Order = ++_count,
    };

    /// <summary>Accepts a prefix that nothing declares, as in a fragment cut from a larger document.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
