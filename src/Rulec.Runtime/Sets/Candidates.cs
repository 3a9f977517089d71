using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Sets;

/// <summary>The union of some ascending lists of rules. Usually there is one, and it is not copied.</summary>
internal ref struct Candidates(SetScan scan)
{
    private bool _usesSecondBuffer;

    /// <summary>The rules in ascending order, each once.</summary>
    public ReadOnlySpan<int> Rules { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> rules)
    {
        if (!rules.IsEmpty)
        {
            Rules = Rules.IsEmpty ? rules : Merge(Rules, rules);
        }
    }

    private Span<int> Merge(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        // The left list may lie in the buffer of the last merge, so the two take turns.
        _usesSecondBuffer = !_usesSecondBuffer;
        Span<int> union = scan.Buffer(_usesSecondBuffer ? 1 : 0, left.Length + right.Length);
        int count = 0;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            int least = union[count++] = Math.Min(left[0], right[0]);
            left = left[0] == least ? left[1..] : left;
            right = right[0] == least ? right[1..] : right;
        }

        ReadOnlySpan<int> rest = left.IsEmpty ? right : left;
        rest.CopyTo(union[count..]);
        return union[..(count + rest.Length)];
    }
}
