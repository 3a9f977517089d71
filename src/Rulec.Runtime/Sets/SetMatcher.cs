using Rulec.Runtime.Errors;

namespace Rulec.Runtime.Sets;

/// <summary>Asks the indexes which rules could match an item, and runs those.</summary>
internal sealed class SetMatcher
{
    private readonly Func<Context, bool> _runShape;
    private readonly Func<Context, Value> _readSubject;
    private readonly (int Shape, int Row)[] _rules;
    private readonly SourceSpan[][] _sites;
    private readonly (int Subject, KeyIndex Index)[] _indexes;
    private readonly int[] _unindexed;
    private readonly int _slotCount;

    public SetMatcher(SetPlan plan, CompiledRule code)
    {
        List<SetMember> members = plan.Members;
        _runShape = code.Predicate;
        _readSubject = code.Evaluator;
        _slotCount = plan.SlotCount;
        _rules = [.. members.Select(member => (member.Shape, member.Row))];
        _sites = [.. members.Select(member => member.Sites.ToArray())];
        _unindexed = [.. Enumerable.Range(0, members.Count).Where(rule => members[rule].Keys.Count == 0)];
        _indexes =
        [
            .. from rule in Enumerable.Range(0, members.Count)
               from key in members[rule].Keys
               group (key.Key, rule) by key.Subject into entries
               select (entries.Key, new KeyIndex([.. entries])),
        ];
    }

    public int Match(Context context, Span<int> matches)
    {
        var scan = SetScan.Of(context);
        if (scan.IsBusy)
        {
            return MatchInsideAnother(context, matches);
        }

        scan.Start(_slotCount, _sites);
        try
        {
            return Run(FindCandidates(context, scan), context, scan, matches);
        }
        finally
        {
            scan.IsBusy = false;
        }
    }

    // A user's function may match a set on the context that it is given.
    private int MatchInsideAnother(Context context, Span<int> matches)
    {
        SetScan outer = SetScan.Of(context).Suspend();
        try
        {
            return Match(context, matches);
        }
        finally
        {
            SetScan.Of(context).Resume(outer);
        }
    }

    private ReadOnlySpan<int> FindCandidates(Context context, SetScan scan)
    {
        var candidates = new Candidates(scan);
        foreach ((int subject, KeyIndex index) in _indexes)
        {
            scan.Wanted = subject;
            index.Find(_readSubject(context), ref candidates);
        }

        candidates.Add(_unindexed);
        return candidates.Rules;
    }

    private int Run(ReadOnlySpan<int> candidates, Context context, SetScan scan, Span<int> matches)
    {
        int count = 0;
        foreach (int rule in candidates)
        {
            scan.Rule = rule;
            (scan.Wanted, scan.WantedRow) = _rules[rule];
            if (_runShape(context) && ++count <= matches.Length)
            {
                matches[count - 1] = rule;
            }
        }

        return count;
    }
}
