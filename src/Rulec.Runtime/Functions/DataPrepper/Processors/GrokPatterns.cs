using System.ComponentModel;
using System.Text.RegularExpressions;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.DataPrepper;

/// <summary>The grok expressions of a <c>grok</c> processor, and the named patterns that they may use.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class GrokPatterns
{
    /// <summary>The common formats, with the names that Data Prepper gives to their fields.</summary>
    private static readonly (string Name, string Pattern)[] Formats =
    [
        ("URIHOST", "%{IPORHOST}(?::%{POSINT:port})?"),
        ("SYSLOGPROG", @"%{PROG:program}(?:\[%{POSINT:pid}\])?"),
        ("SYSLOGFACILITY", "<%{NONNEGINT:facility}.%{NONNEGINT:priority}>"),
        ("SYSLOGBASE", "%{SYSLOGTIMESTAMP:timestamp}(?: %{SYSLOGFACILITY})? %{SYSLOGHOST:logsource} %{SYSLOGPROG}:"),
        ("_REQUEST", "(?:%{WORD:verb} %{NOTSPACE:request}(?: HTTP/%{NUMBER:httpversion})?|%{DATA:rawrequest})"),
        ("_ACCESS", @"%{IPORHOST:clientip} %{USER:ident} %{USER:auth} \[%{HTTPDATE:timestamp}\] ""%{_REQUEST}"""),
        ("COMMONAPACHELOG", "%{_ACCESS} %{NUMBER:response} (?:%{NUMBER:bytes}|-)"),
        ("COMBINEDAPACHELOG", "%{COMMONAPACHELOG} %{QS:referrer} %{QS:agent}"),
    ];

    private static GrokLibrary Library => field ??= CreateLibrary();

    [GeneratedRegex(@"%\{\w+:|\(\?P?<\w")]
    private static partial Regex NamedCapture { get; }

    [GeneratedRegex(@"(?<=%\{)\w+")]
    private static partial Regex Reference { get; }

    /// <summary>Prepares an expression. The definitions are names and patterns in turn.</summary>
    public static Grok? Prepare(string expression, string[] definitions, bool namedOnly, ErrorSink errors) =>
        Grok.ToSearchWithLookAround(expression, CreateExpander(definitions, namedOnly), errors);

    /// <summary>What an expression needs that Rulec lacks, or null.</summary>
    internal static string? FindObstacle(string expression, string[] definitions)
    {
        GrokExpander expander = CreateExpander(definitions, namedOnly: true);
        expander.Expand(expression);
        GrokField? odd = expander.Fields.Find(capture => !GrokCaptures.CanConvert(capture.Conversion));
        return expander.Problem ?? (odd is null ? null : $"Rulec has no conversion to '{odd.Conversion}'");
    }

    private static GrokExpander CreateExpander(string[] definitions, bool namedOnly)
    {
        var library = new GrokLibrary(Library);
        foreach (string[] pair in definitions.Chunk(2))
        {
            library.Define(pair[0], pair[1]);
        }

        return new GrokExpander(library, namedOnly ? UnnamedReferences.Skip : UnnamedReferences.CaptureByPatternName);
    }

    // A pattern of Logstash's that names fields is left out, because Data Prepper has other names for them.
    private static GrokLibrary CreateLibrary()
    {
        var library = new GrokLibrary(parent: null);
        foreach (string name in GrokLibrary.Logstash.Names.Where(name => !NamesFields(name)))
        {
            library.Define(name, GrokLibrary.Logstash.Find(name)!);
        }

        Array.ForEach(Formats, format => library.Define(format.Name, format.Pattern));
        return library;
    }

    private static bool NamesFields(string name) =>
        GrokLibrary.Logstash.Find(name) is { } pattern
        && (NamedCapture.IsMatch(pattern) || Reference.Matches(pattern).Any(part => NamesFields(part.Value)));
}
