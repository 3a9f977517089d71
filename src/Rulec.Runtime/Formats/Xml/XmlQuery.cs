using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Xml.XPath;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Formats;

/// <summary>An XPath expression, ready for any thread.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class XmlQuery
{
    private const long StepsPerMove = 30;

    private readonly XPathExpression _expression;

    private XmlQuery(XPathExpression expression) => _expression = expression;

    /// <summary>Compiles a path, or fails.</summary>
    public static XmlQuery Prepare(string path, ErrorSink errors)
    {
        try
        {
            return new XmlQuery(XPathExpression.Compile(XPathExtensions.Redirect(path), new XPathExtensions()));
        }
        catch (XPathException problem)
        {
            return errors.Fail<XmlQuery>(Describe(problem));
        }
    }

    /// <summary>
    /// Finds the parts that the path selects, in document order. One that computes a value selects none.
    /// </summary>
    internal bool TrySelect(XmlPart document, ErrorSink errors, [NotNullWhen(true)] out List<XmlPart>? parts)
    {
        var moves = new StrongBox<int>();
        try
        {
            parts = [];
            var nodes = new XmlPartNavigator(document, moves).Evaluate(_expression) as XPathNodeIterator;
            while (nodes is not null && nodes.MoveNext())
            {
                parts.Add(((XmlPartNavigator)nodes.Current!).Current);
            }
        }
        catch (XPathException problem)
        {
            parts = errors.Fail<List<XmlPart>>(Describe(problem));
        }

        return errors.Spend(moves.Value * StepsPerMove) && parts is not null;
    }

    private static string Describe(XPathException problem) =>
        $"invalid XPath: {problem.GetBaseException().Message.TrimEnd('.')}";
}
