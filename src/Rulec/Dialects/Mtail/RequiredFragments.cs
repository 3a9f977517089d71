using System.Text;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Patterns;

namespace Rulec.Dialects.Mtail;

/// <summary>Finds the fragments of text that a pattern cannot match without.</summary>
internal static class RequiredFragments
{
    /// <summary>Each way becomes code in the rule, so a longer list of words is left to its matcher.</summary>
    private const int MaxWays = 16;

    /// <summary>
    /// The ways in which a pattern may match: a text must hold every fragment of at least one. There are none if the
    /// pattern can do without any fixed text that is long enough.
    /// </summary>
    public static List<List<int>> Of(PatternNode pattern)
    {
        List<PatternNode> items = [.. Flatten(pattern)];
        if (FragmentsIn(items) is [_, ..] fragments)
        {
            return [fragments];
        }

        foreach (AlternationNode alternation in items.OfType<AlternationNode>())
        {
            List<List<int>>[] branches = [.. alternation.Branches.Select(Of)];
            if (branches.All(ways => ways.Count > 0) && branches.Sum(ways => ways.Count) <= MaxWays)
            {
                return [.. branches.SelectMany(ways => ways)];
            }
        }

        return [];
    }

    /// <summary>The parts that every match passes through. Text may run on from one to the next.</summary>
    private static IEnumerable<PatternNode> Flatten(PatternNode node) => node switch
    {
        SequenceNode or CaptureNode => node.Children.SelectMany(Flatten),

        // The repeat itself stays, to stand for the other passes.
        RepeatNode { Min: > 0 } repeat => Flatten(repeat.Body).Append(repeat),
        _ => [node],
    };

    private static List<int> FragmentsIn(List<PatternNode> items)
    {
        List<int> fragments = [];
        var text = new StringBuilder();
        foreach (PatternNode item in items)
        {
            if (item is not CharacterNode { Set: var set } || !IsOneCharacter(set))
            {
                text.Clear();
            }
            else if (text.Append((char)set.RangeAt(0).First).Length == FragmentFilter.FragmentLength)
            {
                fragments.Add(FragmentFilter.Encode(text.ToString()));
                text.Remove(0, 1);
            }
        }

        return fragments;
    }

    /// <summary>Whether it is one UTF-16 unit, or a letter in its two cases.</summary>
    private static bool IsOneCharacter(CodePointSet set)
    {
        if (set.Count is not (1 or 2))
        {
            return false;
        }

        int last = set.RangeAt(set.RangeCount - 1).Last;
        return last < CodePoints.FirstSurrogate && FragmentFilter.AreAlike((char)set.RangeAt(0).First, (char)last);
    }
}
