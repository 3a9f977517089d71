namespace Rulec.Benchmarks.Races;

/// <summary>One way to do some work.</summary>
/// <param name="Name">What the summary calls it.</param>
/// <param name="Run">Does the work.</param>
/// <param name="Operations">How many items one call of <paramref name="Run"/> handles.</param>
/// <param name="Answer">What it gives on fresh items.</param>
public sealed record Entrant(string Name, Action Run, int Operations, string Answer)
{
    public static Entrant Testing<T>(string name, Func<T, bool> predicate, T[] items)
    {
        string answer = string.Concat(items.Select(item => predicate(item) ? '1' : '0'));
        return answer.Distinct().Count() > 1
            ? new Entrant(name, () => Loops.CountMatches(predicate, items), items.Length, answer)
            : throw new InvalidOperationException($"{name} gives the same answer for every item.");
    }

    /// <summary>Its time is that for items which it has changed before.</summary>
    public static Entrant Changing(string name, Contender contender, Context[] items)
    {
        Loops.RunOnAll(contender.Run, items);
        return new Entrant(name, () => Loops.RunOnAll(contender.Run, items), items.Length, contender.Outcome(items));
    }
}

public enum RaceKind
{
    Rule,
    Typed,
    JsonBytes,
    Building,
    Processor,
    Compile,
    Set,
    JsonLines,
}

/// <summary>Ways to do the same work, which are timed side by side.</summary>
public sealed record Race(RaceKind Kind, string Name, Func<IReadOnlyList<Entrant>> CreateEntrants)
{
    public static IReadOnlyList<Race> All { get; } =
    [
        .. RuleRaces.All, .. TypedRaces.All, BuildingRace.Race, ProcessorRace.Race, .. SetRaces.All,
        .. JsonLinesRace.All, .. CompileRaces.All,
    ];

    /// <summary>The entrants, once they are known to give equal answers.</summary>
    public IReadOnlyList<Entrant> Prepare()
    {
        IReadOnlyList<Entrant> entrants = CreateEntrants();
        return entrants.FirstOrDefault(entrant => entrant.Answer != entrants[0].Answer) is { } odd
            ? throw new InvalidOperationException($"In '{Name}', {odd.Name} disagrees with {entrants[0].Name}.")
            : entrants;
    }
}
