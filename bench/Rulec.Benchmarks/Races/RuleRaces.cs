using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks.Races;

/// <summary>Each workload by hand, on both back ends, and on the peers that can express it.</summary>
internal static class RuleRaces
{
    public const string HandWritten = "hand-written C#";
    public const string IL = "Rulec";
    public const string Interpreter = "Rulec's interpreter";

    public static IEnumerable<Race> All => AllWorkloads.All.Select(workload => new Race(
        RaceKind.Rule,
        workload.Name,
        () => workload is PredicateWorkload predicate ? Enter(predicate) : Enter((MutatorWorkload)workload)));

    private static Entrant[] Enter(PredicateWorkload workload)
    {
        Context[] items = workload.CreateItems();
        return
        [
            Entrant.Testing(HandWritten, workload.HandWritten, items),
            Entrant.Testing(IL, workload.Compile(Backend.IL).Predicate, items),
            Entrant.Testing(Interpreter, workload.Compile(Backend.Interpreter).Predicate, items),
            .. workload.ForPeers is { } rule ? PeerEntrants.For(rule, items) : [],
        ];
    }

    private static Entrant[] Enter(MutatorWorkload workload) =>
    [
        Entrant.Changing(HandWritten, workload.HandWritten(), workload.CreateItems()),
        Entrant.Changing(IL, workload.Enter(Backend.IL), workload.CreateItems()),
        Entrant.Changing(Interpreter, workload.Enter(Backend.Interpreter), workload.CreateItems()),
    ];
}
