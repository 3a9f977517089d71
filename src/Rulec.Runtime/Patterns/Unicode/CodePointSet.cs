namespace Rulec.Runtime.Patterns;

/// <summary>An immutable set of code points.</summary>
internal sealed class CodePointSet
{
    /// <summary>The ascending code points at which membership flips, starting from outside the set.</summary>
    private readonly int[] _edges;

    private CodePointSet(int[] edges) => _edges = edges;

    public static CodePointSet Empty { get; } = new([]);

    public static CodePointSet All { get; } = Range(0, CodePoints.Max);

    public static CodePointSet Ascii { get; } = Range(0, CodePoints.MaxAscii);

    public static CodePointSet Surrogates { get; } = Range(CodePoints.FirstSurrogate, CodePoints.LastSurrogate);

    /// <summary>The code points that take two UTF-16 units.</summary>
    public static CodePointSet Supplementary { get; } = Range(char.MaxValue + 1, CodePoints.Max);

    public bool IsEmpty => _edges.Length == 0;

    public int RangeCount => _edges.Length / 2;

    /// <summary>How many code points it has.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (int index = 0; index < _edges.Length; index += 2)
            {
                count += _edges[index + 1] - _edges[index];
            }

            return count;
        }
    }

    /// <summary>Its members as ranges that neither touch nor overlap, in ascending order.</summary>
    public IEnumerable<(int First, int Last)> Ranges => Enumerable.Range(0, RangeCount).Select(RangeAt);

    public static CodePointSet Of(int codePoint) => Range(codePoint, codePoint);

    public static CodePointSet Range(int first, int last) => new([first, last + 1]);

    /// <summary>Builds a set from characters and ranges of them, written as in a class: <c>a-z_</c>.</summary>
    public static CodePointSet Of(string members)
    {
        CodePointSet set = Empty;
        for (int index = 0; index < members.Length; index++)
        {
            char first = members[index];
            if (index + 2 < members.Length && members[index + 1] == '-')
            {
                index += 2;
            }

            set = set.Union(Range(first, members[index]));
        }

        return set;
    }

    /// <summary>Builds a set from ranges in any order.</summary>
    public static CodePointSet Of(IEnumerable<(int First, int Last)> ranges)
    {
        List<int> edges = [];
        foreach ((int first, int last) in ranges.OrderBy(range => range.First))
        {
            if (edges.Count > 0 && first <= edges[^1])
            {
                edges[^1] = Math.Max(edges[^1], last + 1);
            }
            else
            {
                edges.Add(first);
                edges.Add(last + 1);
            }
        }

        return new CodePointSet([.. edges]);
    }

    public (int First, int Last) RangeAt(int index) => (_edges[2 * index], _edges[(2 * index) + 1] - 1);

    public bool TryGetSingle(out int codePoint)
    {
        codePoint = IsEmpty ? -1 : _edges[0];
        return _edges.Length == 2 && _edges[1] == codePoint + 1;
    }

    public bool Contains(int codePoint)
    {
        int index = _edges.AsSpan().BinarySearch(codePoint);
        int edgesPassed = index >= 0 ? index + 1 : ~index;
        return int.IsOddInteger(edgesPassed);
    }

    public bool Overlaps(CodePointSet other) => !Intersect(other).IsEmpty;

    public bool IsSubsetOf(CodePointSet other) => Except(other).IsEmpty;

    public CodePointSet Complement() => All.Except(this);

    public CodePointSet Union(CodePointSet other) => Combine(other, (inThis, inOther) => inThis || inOther);

    public CodePointSet Intersect(CodePointSet other) => Combine(other, (inThis, inOther) => inThis && inOther);

    public CodePointSet Except(CodePointSet other) => Combine(other, (inThis, inOther) => inThis && !inOther);

    private CodePointSet Combine(CodePointSet other, Func<bool, bool, bool> isMember)
    {
        List<int> edges = [];
        int mine = 0;
        int theirs = 0;
        while (mine < _edges.Length || theirs < other._edges.Length)
        {
            int edge = Math.Min(EdgeAt(mine), other.EdgeAt(theirs));
            mine += EdgeAt(mine) == edge ? 1 : 0;
            theirs += other.EdgeAt(theirs) == edge ? 1 : 0;
            if (isMember(int.IsOddInteger(mine), int.IsOddInteger(theirs)) != int.IsOddInteger(edges.Count))
            {
                edges.Add(edge);
            }
        }

        return new CodePointSet([.. edges]);
    }

    private int EdgeAt(int index) => index < _edges.Length ? _edges[index] : int.MaxValue;
}
