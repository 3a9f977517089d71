using System.Globalization;
using System.Text;
using System.Xml.XPath;
using System.Xml.Xsl;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Formats;

/// <summary>What a path may use beyond XPath 1.0: any prefix, and the text functions that the Collector adds.</summary>
internal sealed class XPathExtensions : XsltContext
{
    /// <summary>
    /// Stands in for <c>namespace-uri</c>, which would get a prefix from <see cref="XmlPartNavigator"/>.
    /// </summary>
    public const string NamespaceFunction = "declared-namespace";

    private static readonly Dictionary<string, Extension> Functions = new()
    {
        ["lower-case"] = new(1, 1, XPathResultType.String, static (given, _) => TextOf(given[0]).ToLowerInvariant()),
        ["ends-with"] = new(2, 2, XPathResultType.Boolean, static (given, _) => EndsWith(given)),
        ["matches"] = new(2, 2, XPathResultType.Boolean, static (given, _) => Matches(given)),
        ["replace"] = new(3, 3, XPathResultType.String, static (given, _) => Replace(given)),
        ["string-join"] = new(2, 2, XPathResultType.String, static (given, _) => Join(given)),
        [NamespaceFunction] = new(0, 1, XPathResultType.String, NamespaceOf),
    };

    public override bool Whitespace => false;

    /// <summary>Renames each call of <c>namespace-uri</c> that is not within a string.</summary>
    public static string Redirect(string path)
    {
        const string Standard = "namespace-uri(";
        var redirected = new StringBuilder();
        ReadOnlySpan<char> rest = path;
        while (!rest.IsEmpty)
        {
            int quote = rest.IndexOfAny('"', '\'');
            int codeEnd = quote < 0 ? rest.Length : quote;
            int close = quote < 0 ? -1 : rest[(quote + 1)..].IndexOf(rest[quote]);
            int stringEnd = close < 0 ? rest.Length : quote + close + 2;
            redirected.Append(
                rest[..codeEnd].ToString().Replace(Standard, NamespaceFunction + "(", StringComparison.Ordinal));
            redirected.Append(rest[codeEnd..stringEnd]);
            rest = rest[stringEnd..];
        }

        return redirected.ToString();
    }

    public override string LookupNamespace(string prefix) => prefix;

    public override int CompareDocument(string baseUri, string nextbaseUri) => 0;

    public override bool PreserveWhitespace(XPathNavigator node) => true;

    // The engine reports a null as an unknown name.
    public override IXsltContextVariable ResolveVariable(string prefix, string name) => null!;

    public override IXsltContextFunction ResolveFunction(string prefix, string name, XPathResultType[] ArgTypes) =>
        Functions.GetValueOrDefault(name) is { } found
            && ArgTypes.Length >= found.Minargs
            && ArgTypes.Length <= found.Maxargs
            ? found
            : null!;

    private static bool EndsWith(object[] given) =>
        TextOf(given[0]).EndsWith(TextOf(given[1]), StringComparison.Ordinal);

    private static bool Matches(object[] given) => PatternOf(given[1]).IsMatch(TextOf(given[0]));

    private static string Replace(object[] given) => PatternOf(given[1]).ReplaceAll(TextOf(given[0]), TextOf(given[2]));

    private static string Join(object[] given) => given[0] is XPathNodeIterator nodes
        ? string.Join(TextOf(given[1]), nodes.Cast<XPathNavigator>().Select(static node => node.Value))
        : TextOf(given[0]);

    private static string NamespaceOf(object[] given, XPathNavigator context)
    {
        XPathNavigator? node = given is [XPathNodeIterator nodes] ? FirstOf(nodes) : context;
        return (node as XmlPartNavigator)?.Current.NamespaceUri ?? "";
    }

    private static XPathNavigator? FirstOf(XPathNodeIterator nodes) => nodes.MoveNext() ? nodes.Current : null;

    private static string TextOf(object argument) => argument switch
    {
        XPathNodeIterator nodes => FirstOf(nodes)?.Value ?? "",
        bool truth => truth ? "true" : "false",
        _ => Convert.ToString(argument, CultureInfo.InvariantCulture) ?? "",
    };

    private static Pattern PatternOf(object argument) =>
        Pattern.TryGetCached(TextOf(argument), PatternFlavor.Re2, out Pattern? pattern, out string? error)
            ? pattern
            : throw new XPathException($"invalid pattern: {error}");

    private sealed record Extension(
        int Minargs, int Maxargs, XPathResultType ReturnType, Func<object[], XPathNavigator, object> Body)
        : IXsltContextFunction
    {
        public XPathResultType[] ArgTypes => [];

        public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext) =>
            Body(args, docContext);
    }
}
