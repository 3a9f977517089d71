using System.ComponentModel;
using System.Text.RegularExpressions;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Patterns;

/// <summary>Finds the first match at or after <paramref name="start"/>, as <see cref="Pattern.Match"/> does.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate bool Matcher(ReadOnlySpan<char> input, int start, Span<int> groups);

/// <summary>A regular expression, ready to match.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Pattern
{
    private readonly Regex _regex;
    private Matcher? _matcher;

    private Pattern(string source) => _regex = new Regex(source);

    /// <summary>Prepares a pattern that is known to be valid.</summary>
    public static Pattern Create(string source, PatternFlavor flavor) => new(source);

    /// <summary>Has the pattern match through code that was emitted for it.</summary>
    public void Attach(Matcher matcher) => _matcher = matcher;

    /// <summary>
    /// Finds the first match at or after <paramref name="start"/>. Each group that <paramref name="groups"/> has room
    /// for gets two numbers, its start and its end, both -1 if it took no part.
    /// </summary>
    public bool Match(ReadOnlySpan<char> input, int start, Span<int> groups)
    {
        if (_matcher is not null)
        {
            return _matcher(input, start, groups);
        }

        Match match = _regex.Match(input.ToString(), start);
        for (int number = 0; number < groups.Length / 2; number++)
        {
            Group group = match.Groups[number];
            groups[2 * number] = group.Success ? group.Index : -1;
            groups[(2 * number) + 1] = group.Success ? group.Index + group.Length : -1;
        }

        return match.Success;
    }

    /// <summary>The text of a group, which is empty if the group took no part.</summary>
    public static ReadOnlySpan<char> GroupText(ReadOnlySpan<char> input, Span<int> groups, int number)
    {
        int start = groups[2 * number];
        return start < 0 ? [] : input[start..groups[(2 * number) + 1]];
    }
}
