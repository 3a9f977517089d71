using Rulec.Runtime.Errors;
using Rulec.Runtime.Text;

namespace Rulec.Cli.Commands;

/// <summary>Diagnostics in SARIF 2.1.0, which CI systems show beside the lines of a change.</summary>
internal static class SarifLog
{
    /// <summary>The log of one run, which is incomplete if some file could not be read.</summary>
    public static string Write(IReadOnlyList<Diagnostic> diagnostics, bool isComplete)
    {
        IEnumerable<Value> rules = diagnostics.Select(found => found.Code).Distinct().Order(StringComparer.Ordinal)
            .Select(code => (Value)new ValueMap { ["id"] = code });
        var run = new ValueMap
        {
            ["tool"] = new ValueMap { ["driver"] = new ValueMap { ["name"] = "rulec", ["rules"] = rules.ToList() } },
            ["invocations"] = ListOf(new ValueMap { ["executionSuccessful"] = isComplete }),
            ["columnKind"] = "utf16CodeUnits",
            ["results"] = diagnostics.Select(ResultOf).ToList(),
        };
        return new ValueMap { ["version"] = "2.1.0", ["runs"] = ListOf(run) }.ToString();
    }

    private static List<Value> ListOf(ValueMap only) => [only];

    private static Value ResultOf(Diagnostic found)
    {
        string text = found.Help is null ? found.Message : $"{found.Message} ({found.Help})";
        var result = new ValueMap
        {
            ["ruleId"] = found.Code,
            ["level"] = EnumNames.Of(found.Severity),
            ["message"] = new ValueMap { ["text"] = text },
            ["locations"] = ListOf(LocationOf(found.Span)),
        };
        if (found.Span.IsCalled)
        {
            result["relatedLocations"] = found.Span.Calls.Select(call => (Value)LocationOf(call)).ToList();
        }

        return result;
    }

    private static ValueMap LocationOf(SourceSpan span)
    {
        var place = new ValueMap { ["artifactLocation"] = new ValueMap { ["uri"] = UriOf(span.FileName) } };
        if (span.Source is { } source)
        {
            (int endLine, int endColumn) = source.Locate(span.End);
            place["region"] = new ValueMap
            {
                ["startLine"] = span.Line,
                ["startColumn"] = span.Column,
                ["endLine"] = endLine,
                ["endColumn"] = endColumn,
            };
        }

        return new ValueMap { ["physicalLocation"] = place };
    }

    // A relative path stays so, since CI resolves it against the checkout.
    private static string UriOf(string path)
    {
        IEnumerable<string> parts = path.Split(Path.DirectorySeparatorChar, '/').Where(part => part != ".");
        return Path.IsPathFullyQualified(path)
            ? new Uri(path).AbsoluteUri
            : string.Join('/', parts.Select(Uri.EscapeDataString));
    }
}
