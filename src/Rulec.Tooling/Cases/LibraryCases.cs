using Rulec.Dialects.BeTrace;
using Rulec.Files;
using Rulec.Runtime.Errors;
using Rulec.Syntax;

namespace Rulec.Tooling.Cases;

/// <summary>The example violations of a BeTrace library, as cases: each rule must signal its own example.</summary>
internal static class LibraryCases
{
    /// <summary>The cases, or null if the text is not a library.</summary>
    public static IEnumerable<RuleCase>? Read(SourceText source, RuleLimits limits) =>
        RuleLibrary.TryRead(source, new CompileOptions { Limits = limits })?.Rules
            .Where(rule => rule.Example is not null)
            .Select(rule => ToCase(rule) with { Limits = limits });

    private static RuleCase ToCase(LibraryRule rule)
    {
        Value trace = (YamlContent.ValueOf(rule.Example!.Value).Reference as ValueMap)?["trace"] ?? Value.Null;
        var fields = new ValueMap
        {
            ["id"] = rule.Id,
            ["dialect"] = "betrace",
            ["source"] = rule.Condition.Text,
            ["input"] = new List<Value> { trace.TryGetList(out List<Value>? spans) ? spans.ConvertAll(ToSpan) : trace },
            ["expect"] = new ValueMap { ["values"] = new List<Value> { true } },
        };
        SourceSpan at = rule.Example.Key.Span;
        return new RuleCase(fields, new InputPosition(at.FileName, at.Line));
    }

    private static Value ToSpan(Value written) => written.TryGetMap(out ValueMap? span)
        ? new ValueMap { ["name"] = span["span"], ["attributes"] = span["attributes"] }
        : written;
}
