using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The editors that change a map in place.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MapEditors
{
    private const string Insert = "insert";
    private const string Update = "update";
    private const string Upsert = "upsert";

    [RuleFunction(
        "delete_key",
        Summary = "Removes a key from a map, if it is there.",
        Example = """delete_key(log.attributes, "password")""",
        Input = """{"user":"ann","password":"x"}""",
        Result = """{"user":"ann"}""")]
    public static void DeleteKey([Target] ValueMap target, string key) => target.Remove(key);

    [RuleFunction(
        "delete_matching_keys",
        Summary = "Removes the keys that a regular expression matches.",
        Example = """delete_matching_keys(log.attributes, "(?i)token")""",
        Input = """{"user":"ann","auth.Token":"x"}""",
        Result = """{"user":"ann"}""")]
    public static void DeleteMatchingKeys([Target] ValueMap target, Pattern pattern) =>
        target.RemoveAll(pattern, static (pattern, key, _) => pattern.IsMatch(key));

    [RuleFunction(
        "keep_matching_keys",
        Summary = "Removes the keys that a regular expression does not match.",
        Example = """keep_matching_keys(log.attributes, "^http\\.")""",
        Input = """{"http.method":"GET","user":"ann"}""",
        Result = """{"http.method":"GET"}""")]
    public static void KeepMatchingKeys([Target] ValueMap target, Pattern pattern) =>
        target.RemoveAll(pattern, static (pattern, key, _) => !pattern.IsMatch(key));

    [RuleFunction(
        "keep_keys",
        Summary = "Removes the keys that are not listed.",
        Example = """keep_keys(log.attributes, ["a", "c"])""",
        Input = """{"a":1,"b":2,"c":3}""",
        Result = """{"a":1,"c":3}""")]
    public static void KeepKeys([Target] ValueMap target, string[] keys) =>
        target.RemoveAll(keys, static (keys, key, _) => !keys.Contains(key));

    [RuleFunction(
        "limit",
        Summary = "Cuts a map down to a number of keys. It keeps the priority keys, and then the earliest.",
        Example = """limit(log.attributes, 2, ["c"])""",
        Input = """{"a":1,"b":2,"c":3}""",
        Result = """{"a":1,"c":3}""")]
    public static void Limit([Target] ValueMap target, [Spread] KeyLimit limit) => limit.Apply(target);

    [RuleFunction(
        "flatten",
        Summary = "Moves nested values to the top of a map, under keys joined with dots. Empty maps and lists go.",
        Example = "flatten(log.attributes)",
        Input = """{"http":{"method":"GET"},"tags":["a","b"]}""",
        Result = """{"http.method":"GET","tags.0":"a","tags.1":"b"}""")]
    public static void Flatten(
        [Target] ValueMap target,
        [Literal] string prefix = "",
        [Literal(Minimum = 1)] long depth = long.MaxValue,
        [Literal] bool resolveConflicts = false,
        ErrorSink errors = default)
    {
        if (new Flattener(depth, resolveConflicts).Flatten(target, prefix, errors) is { } flat)
        {
            target.Refill(flat);
        }
    }

    [RuleFunction(
        "merge_maps",
        Summary = "Copies the entries of one map to another: the new ones (`insert`), the known ones (`update`) or "
            + "all (`upsert`).",
        Example = """merge_maps(log.attributes, {"a": 9, "b": 2}, "insert")""",
        Input = """{"a":1}""",
        Result = """{"a":1,"b":2}""")]
    public static void MergeMaps(
        [Target] ValueMap target, ValueMap source, [Literal(Insert, Update, Upsert)] string strategy, ErrorSink errors)
    {
        // The source may lie inside the target, or the target inside the source.
        if (!KeyWrites.CopyFor(target, source, depth: 0, errors).TryGetMap(out ValueMap? copy))
        {
            return;
        }

        foreach ((string key, Value value) in copy)
        {
            if (strategy == Upsert || (target.IndexOf(key) >= 0 ? Update : Insert) == strategy)
            {
                target[key] = value;
            }
        }
    }

    [RuleFunction(
        "stringify_all",
        Summary = "Turns every value of a map into text. Maps and lists become JSON, and bytes base64.",
        Example = "stringify_all(log.attributes)",
        Input = """{"status":200,"tags":["a"]}""",
        Result = """{"status":"200","tags":"[\"a\"]"}""")]
    public static void StringifyAll([Target] ValueMap target) =>
        target.ChangeValues(state: false, static (_, value) => OttlText.Display(value));

    [RuleFunction(
        "truncate_all",
        Summary = "Cuts every string in a map to a number of UTF-8 bytes. Unless `utf8_safe` is false, it splits no "
            + "character.",
        Example = "truncate_all(log.attributes, 4)",
        Input = """{"path":"/users/7","status":123456}""",
        Result = """{"path":"/use","status":123456}""")]
    public static void TruncateAll(
        [Target] ValueMap target, [Literal(Minimum = 0)] long limit, [Literal] bool utf8Safe = true) =>
        target.ChangeValues((limit, utf8Safe), static (cut, value) =>
            value.TryGetString(out string? text) && Utf8Text.ByteCount(text) > cut.limit
                ? Utf8Text.Slice(text, 0, (int)cut.limit, keepsWholeCharacters: cut.utf8Safe)
                : value);
}
