using System.Text.RegularExpressions;

namespace Rulec.Runtime.Patterns;

/// <summary>Matches through .NET's <see cref="Regex"/>, which is compiled once it has been used often.</summary>
internal sealed class RegexEngine(ParsedPattern pattern, bool allowsSurrogates, TimeSpan timeLimit)
{
    private const int UsesBeforeCompiling = 5000;

    /// <summary>Compiling a longer pattern could take more time than a match is allowed.</summary>
    private const int MaxCompiledLength = 10_000;

    private Regex _regex = new(
        RegexTranslator.Translate(pattern, allowsSurrogates), RegexOptions.CultureInvariant, timeLimit);

    private int _uses;

    /// <summary>Does as <see cref="Pattern.Match"/> does, but gives null if the time ran out.</summary>
    public bool? Match(ReadOnlySpan<char> input, int start, Span<int> groups)
    {
        CountUse();
        try
        {
            return groups.Length switch
            {
                0 => _regex.IsMatch(input, start),
                2 => FindBounds(input, start, groups),
                _ => FindGroups(input, start, groups),
            };
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private void CountUse()
    {
        if (_uses < UsesBeforeCompiling
            && Interlocked.Increment(ref _uses) == UsesBeforeCompiling
            && _regex.ToString() is { Length: <= MaxCompiledLength } text)
        {
            _regex = new Regex(text, _regex.Options | RegexOptions.Compiled, timeLimit);
        }
    }

    private bool FindBounds(ReadOnlySpan<char> input, int start, Span<int> groups)
    {
        Regex.ValueMatchEnumerator matches = _regex.EnumerateMatches(input, start);
        if (!matches.MoveNext())
        {
            return false;
        }

        groups[0] = matches.Current.Index;
        groups[1] = matches.Current.Index + matches.Current.Length;
        return true;
    }

    private bool FindGroups(ReadOnlySpan<char> input, int start, Span<int> groups)
    {
        Match match = _regex.Match(input.ToString(), start);
        for (int number = 0; match.Success && number < groups.Length / 2; number++)
        {
            Group group = match.Groups[number];
            groups[2 * number] = group.Success ? group.Index : -1;
            groups[(2 * number) + 1] = group.Success ? group.Index + group.Length : -1;
        }

        return match.Success;
    }
}
