using System.Runtime.CompilerServices;
using System.Xml;
using System.Xml.XPath;

namespace Rulec.Runtime.Formats;

/// <summary>
/// Shows an <see cref="XmlPart"/> tree to the framework's XPath engine. It gives a node's prefix as its namespace, so
/// that a name in a path matches the name as it is written in the document.
/// </summary>
/// <param name="current">Where it stands.</param>
/// <param name="steps">The steps that it and its clones have taken.</param>
internal sealed class XmlPartNavigator(XmlPart current, StrongBox<int> steps) : XPathNavigator
{
    // Each predicate that is nested in another can multiply the work by the size of the document.
    private const int MaxSteps = 20_000_000;

    public XmlPart Current { get; private set; } = current;

    public override string BaseURI => "";

    public override bool IsEmptyElement => Current is { Kind: XmlPartKind.Element, Children.Count: 0 };

    public override string LocalName => Current.Name;

    public override string Name => Current.QualifiedName;

    public override string NamespaceURI => Current.Prefix;

    public override XmlNameTable NameTable => field ??= new NameTable();

    public override string Prefix => Current.Prefix;

    public override string Value => Current.InnerText();

    public override XPathNodeType NodeType => Current.Kind switch
    {
        XmlPartKind.Document => XPathNodeType.Root,
        XmlPartKind.Element => XPathNodeType.Element,
        XmlPartKind.Attribute => XPathNodeType.Attribute,
        XmlPartKind.Comment => XPathNodeType.Comment,
        XmlPartKind.Instruction => XPathNodeType.ProcessingInstruction,
        _ => XPathNodeType.Text,
    };

    private bool IsAttribute => Current.Kind == XmlPartKind.Attribute;

    public override XPathNavigator Clone() => new XmlPartNavigator(Current, steps);

    public override bool IsSamePosition(XPathNavigator other) => (other as XmlPartNavigator)?.Current == Current;

    public override XmlNodeOrder ComparePosition(XPathNavigator? nav) =>
        (Current.Order - (nav as XmlPartNavigator)?.Current.Order) switch
        {
            null => XmlNodeOrder.Unknown,
            < 0 => XmlNodeOrder.Before,
            > 0 => XmlNodeOrder.After,
            _ => XmlNodeOrder.Same,
        };

    public override bool MoveTo(XPathNavigator other) => TryMove((other as XmlPartNavigator)?.Current);

    public override bool MoveToParent() => TryMove(Current.Parent);

    public override bool MoveToFirstChild() => TryMove(At(Current.Children, 0));

    public override bool MoveToFirstAttribute() => TryMove(At(Current.Attributes, 0));

    public override bool MoveToNextAttribute() =>
        IsAttribute && TryMove(At(Current.Parent!.Attributes, Current.Index + 1));

    public override bool MoveToNext() => MoveToSibling(step: 1);

    public override bool MoveToPrevious() => MoveToSibling(step: -1);

    public override bool MoveToId(string id) => false;

    public override bool MoveToFirstNamespace(XPathNamespaceScope namespaceScope) => false;

    public override bool MoveToNextNamespace(XPathNamespaceScope namespaceScope) => false;

    private static XmlPart? At(IReadOnlyList<XmlPart> parts, int index) =>
        (uint)index < (uint)parts.Count ? parts[index] : null;

    // As in the Collector, a path sees the white space between elements only where it is the first child.
    private bool MoveToSibling(int step)
    {
        IReadOnlyList<XmlPart> siblings = IsAttribute ? [] : Current.Parent?.Children ?? [];
        int index = Current.Index + step;
        while (At(siblings, index) is { Kind: XmlPartKind.Text } text && string.IsNullOrWhiteSpace(text.Text))
        {
            index += step;
        }

        return TryMove(At(siblings, index));
    }

    private bool TryMove(XmlPart? target)
    {
        if (++steps.Value > MaxSteps)
        {
            throw new XPathException("it takes too many steps on this document");
        }

        Current = target ?? Current;
        return target is not null;
    }
}
