namespace Rulec.Runtime.Formats;

internal enum XmlPartKind
{
    Document,
    Element,
    Attribute,
    Text,
    CData,
    Comment,

    /// <summary>A processing instruction, or the XML declaration.</summary>
    Instruction,
}

/// <summary>
/// A node of an XML document. The framework's trees would not do: the original engines allow several roots, know a
/// name by its prefix and not by its namespace, and treat a namespace declaration as an ordinary attribute.
/// </summary>
internal sealed class XmlPart(XmlPartKind kind, string name = "", string text = "")
{
    private List<XmlPart>? _attributes;
    private List<XmlPart>? _children;

    public XmlPartKind Kind { get; } = kind;

    /// <summary>The name without its prefix.</summary>
    public string Name { get; } = name;

    public string Prefix { get; init; } = "";

    public string NamespaceUri { get; init; } = "";

    public string QualifiedName => Prefix.Length == 0 ? Name : $"{Prefix}:{Name}";

    /// <summary>The text of a node that is not an element or a document.</summary>
    public string Text { get; } = text;

    public XmlPart? Parent { get; private set; }

    /// <summary>The place of the node among its parent's children or attributes.</summary>
    public int Index { get; private set; }

    /// <summary>The place of the node in the whole document, as it was read.</summary>
    public int Order { get; init; }

    /// <summary>Whether the node is left out when the document is printed.</summary>
    public bool IsRemoved { get; set; }

    public IReadOnlyList<XmlPart> Attributes => _attributes ?? (IReadOnlyList<XmlPart>)[];

    public IReadOnlyList<XmlPart> Children => _children ?? (IReadOnlyList<XmlPart>)[];

    public IEnumerable<XmlPart> Elements => Children.Where(static child => child.Kind == XmlPartKind.Element);

    public bool IsCharacterData => Kind is XmlPartKind.Text or XmlPartKind.CData;

    public bool IsContainer => Kind is XmlPartKind.Document or XmlPartKind.Element;

    /// <summary>The character data among the children, piece by piece.</summary>
    public IEnumerable<string> Texts =>
        Children.Where(static child => child.IsCharacterData).Select(static child => child.Text);

    /// <summary>An element that holds only some text.</summary>
    public static XmlPart Leaf(string name, string text)
    {
        var element = new XmlPart(XmlPartKind.Element, name);
        element.Add(new XmlPart(XmlPartKind.Text, text: text));
        return element;
    }

    /// <summary>Adds a child or an attribute, after the others.</summary>
    public void Add(XmlPart part)
    {
        List<XmlPart> siblings = part.Kind == XmlPartKind.Attribute ? _attributes ??= [] : _children ??= [];
        (part.Parent, part.Index) = (this, siblings.Count);
        siblings.Add(part);
    }

    public void ReplaceChild(int index, XmlPart part)
    {
        (part.Parent, part.Index) = (this, index);
        _children![index] = part;
    }

    /// <summary>All the character data in and below the node.</summary>
    public string InnerText() => IsContainer
        ? string.Concat(Children.Where(static child => child.IsContainer || child.IsCharacterData)
            .Select(static child => child.InnerText()))
        : Text;
}
