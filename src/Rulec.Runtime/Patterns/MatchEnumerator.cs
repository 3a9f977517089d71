namespace Rulec.Runtime.Patterns;

/// <summary>
/// Walks the matches that do not overlap, by Go's rules: an empty match next to the previous match is skipped, and
/// after an empty match the search moves on by a code point. Each step fills the caller's groups.
/// </summary>
internal ref struct MatchEnumerator
{
    private readonly Pattern _pattern;
    private readonly ReadOnlySpan<char> _input;
    private readonly Span<int> _groups;
    private readonly bool _suitsRegex;
    private int _position;
    private int _previousEnd = -1;

    public MatchEnumerator(Pattern pattern, ReadOnlySpan<char> input, Span<int> groups)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(groups.Length, 2);
        _pattern = pattern;
        _input = input;
        _groups = groups;

        // To report groups, Regex would need a copy of the input for every match.
        _suitsRegex = !pattern.HasMatcher && groups.Length == 2 && !CodePoints.HasSurrogates(input);
    }

    public readonly Range Current => _groups[0].._groups[1];

    public readonly MatchEnumerator GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_position <= _input.Length && _pattern.MatchNext(_input, _position, _groups, _suitsRegex))
        {
            int end = _groups[1];
            bool isEmpty = _groups[0] == end;
            _position = end;
            if (isEmpty)
            {
                _position += end < _input.Length ? CodePoints.Width(CodePoints.At(_input, end)) : 1;
            }

            if (!isEmpty || end != _previousEnd)
            {
                _previousEnd = end;
                return true;
            }
        }

        return false;
    }
}
