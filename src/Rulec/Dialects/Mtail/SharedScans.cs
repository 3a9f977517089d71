using Rulec.Model;
using Rulec.Runtime.Functions.Mtail;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// Where a block tries many patterns on one text, scans that text once, and tries only those whose fixed text may be
/// there. <c>/timed out/</c> becomes <c>(candidates &amp; bit) != 0 &amp;&amp; /timed out/</c>.
/// </summary>
internal static class SharedScans
{
    /// <summary>With fewer patterns it is quicker that each searches for its own literal.</summary>
    public const int MinPatterns = 12;

    public static Node AddTo(Node block)
    {
        foreach (IGrouping<Node?, Match> siblings in TriedTogether(block).GroupBy(SubjectOf))
        {
            if (siblings.Key is { } subject && siblings.Count() >= MinPatterns && IsFixedIn(block, subject))
            {
                block = AddScan(block, subject, siblings);
            }
        }

        return block;
    }

    /// <summary>The matches that a text meets if it passes no condition.</summary>
    private static IEnumerable<Match> TriedTogether(Node statement) => statement switch
    {
        Block block => block.Steps.SelectMany(TriedTogether),
        Conditional condition => condition.Test.Walk().OfType<Match>().Concat(TriedTogether(condition.Else)),
        _ => [],
    };

    /// <summary>The line or the group that is matched, or null for a text that takes work to get.</summary>
    private static Node? SubjectOf(Match match) => match.Input is Load or Capture ? match.Input.At(default) : null;

    private static bool IsFixedIn(Node block, Node subject) => !block.Walk().Any(node => (node, subject) switch
    {
        (Store store, Load load) => store.Variable == load.Variable,
        (Match match, Capture capture) => match.Captures == capture.Captures,
        _ => false,
    });

    private static Node AddScan(Node block, Node subject, IEnumerable<Match> matches)
    {
        var ways = new Dictionary<Node, List<List<int>>>(ReferenceEqualityComparer.Instance);
        foreach (Match match in matches)
        {
            if (RequiredFragments.Of(match.Pattern.Recipe.Pattern!.Root) is [_, ..] found)
            {
                ways[match] = found;
            }
        }

        if (ways.Count < MinPatterns)
        {
            return block;
        }

        var plan = new ScanPlan(ways.Values.SelectMany(options => options));
        Node guarded = block.Rewrite(node => ways.TryGetValue(node, out List<List<int>>? options)
            ? Logical.And(Logical.Or([.. options.Select(plan.MayHold)]), node)
            : node);
        return Block.Statements([.. plan.Scan(subject), guarded]);
    }

    /// <summary>Gives each way of matching a pair of fragments, and a bit that the scan sets.</summary>
    private sealed class ScanPlan(IEnumerable<List<int>> allWays)
    {
        private readonly Dictionary<int, int> _uses =
            allWays.SelectMany(fragments => fragments).CountBy(fragment => fragment).ToDictionary();

        private readonly List<Node> _pairs = [];
        private readonly List<Variable> _words = [];

        public Compare MayHold(List<int> fragments)
        {
            int bit = _pairs.Count % FragmentFilter.PairsPerWord;
            if (bit == 0)
            {
                _words.Add(new Variable("candidates", typeof(long)));
            }

            _pairs.Add(Constant.Of(BestPair(fragments)));
            var masked = new Arithmetic(ArithmeticOperator.BitwiseAnd, _words[^1].Load(), Constant.Of(1L << bit));
            return new Compare(CompareOperator.NotEqual, masked, Constant.Of(0L));
        }

        /// <summary>The statements that set the bits of all the tests so far.</summary>
        public IEnumerable<Node> Scan(Node subject)
        {
            Node filter = Prepared.State(Invoke(nameof(FragmentFilter.Create), NewArray.Of<long>(_pairs)));
            yield return Invoke(nameof(FragmentFilter.Scan), filter, subject);
            for (int index = 0; index < _words.Count; index++)
            {
                Node first = Constant.Of(index * FragmentFilter.PairsPerWord);
                yield return _words[index].Store(Invoke(nameof(FragmentFilter.Candidates), filter, first));
            }
        }

        private static Call Invoke(string name, params Node[] operands) =>
            Call.To(typeof(FragmentFilter), name, operands);

        /// <summary>The fragments that the fewest siblings share say most, unless the two overlap.</summary>
        private long BestPair(List<int> fragments)
        {
            int[] rarestFirst = [.. Enumerable.Range(0, fragments.Count).OrderBy(index => _uses[fragments[index]])];
            int rarest = rarestFirst[0];
            int other = rarestFirst.MaxBy(index => Math.Min(Math.Abs(index - rarest), FragmentFilter.FragmentLength));
            return FragmentFilter.Pair(fragments[rarest], fragments[other]);
        }
    }
}
