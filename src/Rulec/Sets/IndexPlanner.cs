using Rulec.Model;
using Rulec.Runtime.Sets;

namespace Rulec.Sets;

/// <summary>
/// Picks the keys to file each rule under. Where it needs several things at once, those that the fewest other rules
/// ask for are taken, since they leave the fewest candidates.
/// </summary>
internal sealed class IndexPlanner
{
    private readonly Dictionary<(Signature Subject, Key Key), int> _demand = [];
    private readonly Dictionary<Signature, int> _subjectDemand = [];
    private readonly Dictionary<Signature, int> _numbers = [];
    private readonly List<Node> _subjects = [];

    public IndexPlanner(IEnumerable<Requirement?> requirements)
    {
        foreach (HasKey test in requirements.SelectMany(TestsOf))
        {
            _subjectDemand[test.Signature] = _subjectDemand.GetValueOrDefault(test.Signature) + 1;
            foreach (Key key in test.Keys)
            {
                _demand[(test.Signature, key)] = _demand.GetValueOrDefault((test.Signature, key)) + 1;
            }
        }
    }

    /// <summary>The trees that read the subjects of the keys chosen so far.</summary>
    public IReadOnlyList<Node> Subjects => _subjects;

    /// <summary>Keys of which a rule needs at least one. There are none if it may match anything.</summary>
    public List<IndexKey> Choose(Requirement? requirement) =>
    [
        .. from test in requirement is null ? [] : Cheapest(requirement)
           let subject = NumberOf(test)
           from key in test.Keys
           select new IndexKey(subject, key),
    ];

    private static IEnumerable<HasKey> TestsOf(Requirement? requirement) => requirement switch
    {
        HasKey test => [test],
        Combined combined => combined.Parts.SelectMany(TestsOf),
        _ => [],
    };

    private HasKey[] Cheapest(Requirement requirement) => requirement switch
    {
        Combined { Operator: LogicalOperator.And } all => all.Parts.Select(Cheapest).MinBy(Cost)!,
        Combined any => [.. any.Parts.SelectMany(Cheapest)],
        _ => [(HasKey)requirement],
    };

    // Of equals, the more popular subject wins: each subject is one more look-up for every item.
    private (long Rivals, int Rarity) Cost(HasKey[] tests) => (
        tests.Sum(RivalsOf),
        -tests.Min(test => _subjectDemand[test.Signature]));

    private long RivalsOf(HasKey test) =>
        test.Keys.Where(key => key.Kind != KeyKind.NotText).Sum(key => (long)_demand[(test.Signature, key)]);

    private int NumberOf(HasKey test)
    {
        if (_numbers.TryAdd(test.Signature, _subjects.Count))
        {
            _subjects.Add(test.Subject);
        }

        return _numbers[test.Signature];
    }
}
