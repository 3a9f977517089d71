using System.ComponentModel;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The functions that choose a value, and the editors that make a new one for their target.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ValueEditors
{
    /// <summary>The compiler stores the value itself, since it must not read the target.</summary>
    [RuleFunction(
        "set",
        Summary = "Stores a copy of the value, and makes the maps that are missing on the way. Nil changes nothing.",
        Example = """set(log.attributes["http"]["status"], 200)""",
        Result = """{"http":{"status":200}}""")]
    public static Value Set([Target] Value target, Value value) => value.IsNull ? target : value;

    /// <summary>The compiler tests the values itself, since it must not evaluate those after the first.</summary>
    [RuleFunction(
        "Coalesce",
        Summary = "The first value that is not nil. Those after it are not evaluated.",
        Example = """Coalesce([log.attributes["user"], log.attributes["host"], "unknown"])""",
        Input = """{"host":"web-1"}""",
        Result = "\"web-1\"")]
    public static Value Coalesce(Value[] values) => Array.Find(values, value => !value.IsNull);

    [RuleFunction(
        "append",
        Summary = "Adds values to the end of a list. A target that is missing, or is one value, becomes a list.",
        Example = """append(log.attributes["tags"], values = ["b", "c"])""",
        Input = """{"tags":"a"}""",
        Result = """{"tags":["a","b","c"]}""")]
    public static List<Value> Append([Target] Value target, Value value, Value[]? values = null) =>
        [.. ItemsOf(target), value, .. values ?? []];

    [RuleFunction("append")]
    public static List<Value> AppendAll([Target] Value target, Value[] values) => [.. ItemsOf(target), .. values];

    [RuleFunction(
        "delete_index",
        Summary = "Removes the item of a list at an index, or those from there up to an end index.",
        Example = """delete_index(log.attributes["tags"], 1, 3)""",
        Input = """{"tags":["a","b","c","d"]}""",
        Result = """{"tags":["a","d"]}""")]
    public static Value DeleteIndex(
        [Target] List<Value> target, long startIndex, long? endIndex = null, ErrorSink errors = default)
    {
        long end = endIndex ?? startIndex + 1;
        bool deletesAll = startIndex == 0 && end == target.Count;
        if (!deletesAll && (startIndex < 0 || startIndex >= target.Count || end < startIndex || end > target.Count))
        {
            return errors.Fail(
                FormattableString.Invariant($"the range {startIndex} to {end} is outside a list of {target.Count}"));
        }

        return (List<Value>)[.. target[..(int)startIndex], .. target[(int)end..]];
    }

    private static List<Value> ItemsOf(Value target) => target.Kind switch
    {
        ValueKind.List => target.AsList(),
        ValueKind.Null => [],
        _ => [target],
    };
}
