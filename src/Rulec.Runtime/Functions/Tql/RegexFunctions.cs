using System.ComponentModel;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>Functions that search with a regular expression in RE2's syntax.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RegexFunctions
{
    /// <summary>A replacement names a group with one digit.</summary>
    private const int MaxGroups = 10;

    /// <summary>For reading the replacement at each match, which may add nothing to the result.</summary>
    private const long StepsPerCharacter = 8;

    [RuleFunction(
        "match_regex",
        Summary = "Tests that a regular expression matches somewhere in a string.",
        Example = "\"took 35ms\".match_regex(r\"\\d+ms$\")",
        Result = "true")]
    public static bool MatchRegex(string input, Pattern regex) => regex.IsMatch(input);

    [RuleFunction(
        "replace_regex",
        Summary = "Replaces each match, or the first `max`. In the replacement, `\\0` is the match, `\\1` to `\\9` "
            + "are its groups, and `\\\\` is a backslash.",
        Example = "\"doe, jo\".replace_regex(r\"(\\w+), (\\w+)\", r\"\\2 \\1\")",
        Result = "\"jo doe\"")]
    public static string ReplaceRegex(
        ErrorSink errors, string x, Pattern pattern, string replacement, [NotNegative] long max = long.MaxValue)
    {
        int groupCount = GroupsNeededBy(replacement);
        bool hasEveryGroup = groupCount == 1 || (groupCount > 1 && groupCount <= pattern.GroupNames.Count);
        if (!TqlArguments.IsValidMax(max, errors) || !hasEveryGroup)
        {
            return errors.Fail<string>("in a replacement, a backslash must precede another or the number of a group");
        }

        Span<int> groups = stackalloc int[2 * MaxGroups];
        MatchEnumerator matches = pattern.EnumerateMatches(x, groups[..(2 * groupCount)]);
        StringBuilder? result = null;
        int copied = 0;
        for (; max > 0 && !errors.HasFailed && matches.MoveNext(); max--)
        {
            result ??= new StringBuilder(x.Length);
            result.Append(x.AsSpan()[copied..matches.Current.Start]);
            Expand(result, replacement, x, groups, errors);
            copied = matches.Current.End.Value;
            errors.Spend(replacement.Length * StepsPerCharacter);
        }

        bool isReplaced = result is not null
            && !errors.HasFailed
            && TqlLimits.AllowsText((long)result.Length + x.Length - copied, errors);
        return isReplaced ? result!.Append(x.AsSpan(copied)).ToString() : x;
    }

    [RuleFunction(
        "split_regex",
        Summary = "Cuts a string at each match that is not empty, or at the first `max`, or with `reverse` at the "
            + "last `max`.",
        Example = "\"a, b;c\".split_regex(\"[,;] *\")",
        Result = """["a", "b", "c"]""")]
    public static List<Value> SplitRegex(
        ErrorSink errors, string x, Pattern pattern, [NotNegative] long max = 0, bool reverse = false)
    {
        Queue<Range> separators = [];
        MatchEnumerator matches = pattern.EnumerateMatches(x, stackalloc int[2]);
        long wanted = max == 0 ? long.MaxValue : max;
        while (TqlArguments.IsValidMax(max, errors)
            && (reverse || separators.Count < wanted)
            && TqlLimits.AllowsItems(separators.Count + 1, errors)
            && matches.MoveNext())
        {
            if (matches.Current.Start.Value < matches.Current.End.Value)
            {
                separators.Enqueue(matches.Current);
            }

            if (separators.Count > wanted)
            {
                separators.Dequeue();
            }
        }

        List<Value> parts = new(separators.Count + 1);
        Index start = 0;
        foreach (Range separator in separators)
        {
            parts.Add(x[start..separator.Start]);
            start = separator.End;
        }

        parts.Add(x[start..]);
        return parts;
    }

    /// <summary>One more than the highest group that a replacement names, or 0 if it has a stray backslash.</summary>
    private static int GroupsNeededBy(ReadOnlySpan<char> replacement)
    {
        int count = 1;
        while (replacement.IndexOf('\\') is >= 0 and int escape)
        {
            if (replacement[(escape + 1)..] is not [('\\' or (>= '0' and <= '9')) and char name, .. var rest])
            {
                return 0;
            }

            count = name == '\\' ? count : Math.Max(count, name - '0' + 1);
            replacement = rest;
        }

        return count;
    }

    private static void Expand(
        StringBuilder result, ReadOnlySpan<char> replacement, string text, Span<int> groups, ErrorSink errors)
    {
        while (replacement.IndexOf('\\') is >= 0 and int escape && TqlLimits.AllowsText(result.Length, errors))
        {
            char name = replacement[escape + 1];
            result.Append(replacement[..escape]);
            result.Append(name == '\\' ? @"\" : Pattern.GroupText(text, groups, name - '0'));
            replacement = replacement[(escape + 2)..];
        }

        TqlLimits.AllowsText(result.Append(replacement).Length, errors);
    }
}
