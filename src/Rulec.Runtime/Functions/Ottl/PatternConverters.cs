using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Converters that apply regular expressions.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PatternConverters
{
    private const int MaxGroupsOnStack = 64;

    [RuleFunction(
        "IsMatch",
        Summary = "Whether an RE2 pattern matches anywhere in what `String` makes of a value. Nil matches nothing.",
        Example = """IsMatch(attributes["route"], "^/api/v[0-9]+/")""",
        Input = """{"route": "/api/v2/users"}""",
        Result = "true")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMatch(Value target, Pattern pattern, ErrorSink errors) =>
        target.TryGetString(out string? text) ? pattern.IsMatch(text) : IsMatchAsText(target, pattern, errors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMatch(string target, Pattern pattern) => pattern.IsMatch(target);

    [RuleFunction(
        "ExtractPatterns",
        Summary = "The named groups of the first match of an RE2 pattern, as a map. It is empty if there is no match.",
        Example = """ExtractPatterns("GET /a 200", "^(?P<verb>\\w+) .* (?P<code>\\d+)$")""",
        Result = """{"verb":"GET","code":"200"}""")]
    public static ValueMap ExtractPatterns(string target, Pattern pattern, ErrorSink errors)
    {
        IReadOnlyList<string?> names = pattern.GroupNames;
        Span<int> groups = names.Count <= MaxGroupsOnStack ? stackalloc int[2 * names.Count] : new int[2 * names.Count];
        bool isMatch = pattern.Match(target, 0, groups);
        var captures = new ValueMap(isMatch ? names.Count - 1 : 0);
        bool hasNames = false;
        for (int group = 0; group < names.Count; group++)
        {
            hasNames |= names[group] is not null;
            if (isMatch && names[group] is { } name)
            {
                captures[name] = Pattern.GroupText(target, groups, group).ToString();
            }
        }

        return hasNames ? captures : errors.Fail<ValueMap>("the pattern needs a named group, such as (?P<name>...)");
    }

    private static bool IsMatchAsText(Value target, Pattern pattern, ErrorSink errors) =>
        OttlText.Coerce(target, errors) is { } text && pattern.IsMatch(text);
}
