using Rulec.Runtime.Objects;
using Rulec.Runtime.Rules;

namespace Rulec;

/// <summary>Named predicates that are tested together on objects of one type.</summary>
/// <typeparam name="T">The type whose properties are the rules' fields.</typeparam>
public sealed class RuleSet<T>
{
    private readonly RuleSet _set;

    internal RuleSet(RuleSet set)
    {
        _set = set;
        Match = MatchOnSpareContext;
    }

    /// <inheritdoc cref="RuleSet.Names"/>
    public IReadOnlyList<string> Names => _set.Names;

    /// <summary>
    /// Writes the indices of the rules that match in ascending order, and gives how many match. If that is more than
    /// the buffer holds, it holds the first. The delegate is thread-safe.
    /// </summary>
    public Func<T, Span<int>, int> Match { get; }

    /// <inheritdoc cref="RuleSet.Backend"/>
    public Backend Backend => _set.Backend;

    /// <summary>The fields that the rules may read, by their names in JSON.</summary>
    public IReadOnlyList<FieldPath> Reads => _set.Reads;

    /// <inheritdoc cref="RuleSet.Warnings"/>
    public IReadOnlyList<Diagnostic> Warnings => _set.Warnings;

    /// <summary>
    /// Does as <see cref="Match"/> does, and records on a context the errors of the rules that it runs.
    /// </summary>
    public int Test(T item, Span<int> matches, Context context)
    {
        if (!ItemScope<T>.Admits(item, context))
        {
            return 0;
        }

        using var scope = new ItemScope<T>(context, item);
        return _set.Match(context, matches);
    }

    private int MatchOnSpareContext(T item, Span<int> matches)
    {
        using var spare = new SpareContext();
        return Test(item, matches, spare.Context);
    }
}
