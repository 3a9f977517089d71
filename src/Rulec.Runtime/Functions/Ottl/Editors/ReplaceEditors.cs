using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The editors that replace text. Values that are not strings, and nested ones, are left alone.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ReplaceEditors
{
    internal const string Keys = "key";
    internal const string Values = "value";

    [RuleFunction(
        "replace_match",
        Summary = "Replaces a string that a glob matches as a whole.",
        Example = """replace_match(log.attributes["path"], "/user/*/list", "/user/{id}/list")""",
        Input = """{"path":"/user/7/list"}""",
        Result = """{"path":"/user/{id}/list"}""")]
    public static Value ReplaceMatch([Target] Value target, Glob pattern, string replacement) =>
        pattern.Matches(target) ? replacement : Value.Null;

    [RuleFunction(
        "replace_all_matches",
        Summary = "Replaces each string in a map that a glob matches as a whole.",
        Example = """replace_all_matches(log.attributes, "tok_*", "hidden")""",
        Input = """{"auth":"tok_7","user":"ann"}""",
        Result = """{"auth":"hidden","user":"ann"}""")]
    public static void ReplaceAllMatches([Target] ValueMap target, Glob pattern, string replacement) =>
        target.ChangeValues(
            (pattern, replacement), static (edit, value) => edit.pattern.Matches(value) ? edit.replacement : value);

    [RuleFunction(
        "replace_pattern",
        Summary = "Replaces each match of a regular expression in a string. `$1`, `${1}` and `$name` stand for groups.",
        Example = """replace_pattern(log.attributes["query"], "(password)=\\w+", "$1=***")""",
        Input = """{"query":"user=ann&password=abc"}""",
        Result = """{"query":"user=ann&password=***"}""")]
    public static Value ReplacePattern(
        [Target] Value target, Pattern regexPattern, string replacement, ErrorSink errors)
    {
        if (!target.TryGetString(out string? text))
        {
            return Value.Null;
        }

        Sweeps.Of(errors)?.Note(target, regexPattern, replacement);
        string replaced = Replacements.ReplaceAll(regexPattern, text, replacement, errors);
        return ReferenceEquals(replaced, text) ? Value.Null : replaced;
    }

    [RuleFunction(
        "replace_all_patterns",
        Summary = "Replaces each match of a regular expression in a map's keys or strings. Of keys that collide, the "
            + "last wins.",
        Example = """replace_all_patterns(log.attributes, "key", "^kube_(\\w+)$", "k8s.$1")""",
        Input = """{"kube_pod":"web"}""",
        Result = """{"k8s.pod":"web"}""")]
    public static void ReplaceAllPatterns(
        [Target] ValueMap target,
        [Literal(Keys, Values)] string mode,
        Pattern regexPattern,
        string replacement,
        ErrorSink errors)
    {
        if (mode == Values)
        {
            Sweeps.Of(errors)?.Note(target, regexPattern, replacement);
        }

        ReplaceEach(target, mode, (regexPattern, replacement, errors), static (state, text) =>
            Replacements.ReplaceAll(state.regexPattern, text, state.replacement, state.errors));
    }

    /// <summary>
    /// Passes the keys or the strings of a map through a change. Null keeps a value, but drops a key.
    /// </summary>
    internal static void ReplaceEach<TState>(
        ValueMap map, string mode, TState state, Func<TState, string, string?> change)
    {
        if (mode == Keys)
        {
            RenameEach(map, state, change);
            return;
        }

        map.ChangeValues((state, change), static (edit, value) =>
            value.TryGetString(out string? text) ? edit.change(edit.state, text) ?? text : value);
    }

    private static void RenameEach<TState>(ValueMap map, TState state, Func<TState, string, string?> change)
    {
        var renamed = new ValueMap(map.Count);
        foreach ((string key, Value value) in map)
        {
            if (change(state, key) is { } name)
            {
                renamed[name] = value;
            }
        }

        map.Refill(renamed);
    }
}
