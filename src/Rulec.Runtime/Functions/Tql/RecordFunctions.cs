using System.ComponentModel;
using Rulec.Runtime.Functions.Tql.Operators;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions on the fields of records.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordFunctions
{
    [RuleFunction(
        "has",
        Summary = "Tests that a record has a field, even a null one.",
        Example = """this.has("user")""",
        Input = """{"user": null}""",
        Result = "true")]
    public static bool Has(ValueMap x, string field) => x.IndexOf(field) >= 0;

    [RuleFunction(
        "keys",
        Summary = "Lists the names of a record's fields, in order.",
        Example = "{b: 1, a: 2}.keys()",
        Result = """["b", "a"]""")]
    public static List<Value> Keys(ValueMap x) => x.KeysAsList();

    [RuleFunction(
        "merge",
        Summary = "Gives the fields of two records. The second wins where both have one, and null is empty.",
        Example = "merge({port: 80, tls: false}, {tls: true})",
        Result = "{port: 80, tls: true}")]
    public static ValueMap Merge(Value x, Value y, ErrorSink errors)
    {
        var merged = new ValueMap();
        TqlBuilders.Spread(merged, x, errors);
        TqlBuilders.Spread(merged, y, errors);
        return merged;
    }

    [RuleFunction(
        "select_matching",
        Summary = "Keeps the top-level fields in whose names a regular expression matches.",
        Example = """{k8s_pod: "a", host: "b"}.select_matching("^k8s_")""",
        Result = """{k8s_pod: "a"}""")]
    public static ValueMap SelectMatching(ValueMap x, Pattern regex) => Filter(x, regex, keepsMatches: true);

    [RuleFunction(
        "drop_matching",
        Summary = "Leaves out the top-level fields in whose names a regular expression matches.",
        Example = """{k8s_pod: "a", host: "b"}.drop_matching("^k8s_")""",
        Result = """{host: "b"}""")]
    public static ValueMap DropMatching(ValueMap x, Pattern regex) => Filter(x, regex, keepsMatches: false);

    [RuleFunction(
        "flatten",
        Summary = "Lifts nested fields to the top under joined names, and merges nested lists. A list of records "
            + "becomes a list for each field. A name that is taken gets `_1`, `_2` and so on.",
        Example = "{peer: {port: 53}, hops: [{ms: 1}, {ms: 4}]}.flatten()",
        Result = """{"peer.port": 53, "hops.ms": [1, 4]}""")]
    public static ValueMap Flatten(ErrorSink errors, ValueMap x, string separator = ".") =>
        RecordFlattener.Flatten(x, separator, errors);

    [RuleFunction(
        "unflatten",
        Summary = "Nests the fields whose names hold a separator, at every depth. A name stays whole where its "
            + "first part is a field that is not a record.",
        Example = """{peer_ip: "a", peer_port: 53}.unflatten("_")""",
        Result = """{peer: {ip: "a", port: 53}}""")]
    public static Value Unflatten(ErrorSink errors, ValueMap x, string separator = ".") => separator.Length == 0
        ? errors.Fail("the separator must not be empty")
        : new RecordNester(separator, errors).Nest(x, depth: 0);

    private static ValueMap Filter(ValueMap record, Pattern regex, bool keepsMatches)
    {
        var kept = new ValueMap();
        foreach ((string key, Value value) in record)
        {
            if (regex.IsMatch(key) == keepsMatches)
            {
                kept.Append(key, value);
            }
        }

        return kept;
    }
}
