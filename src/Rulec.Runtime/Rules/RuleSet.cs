using Rulec.Runtime.Sets;

namespace Rulec;

/// <summary>Named predicates that are tested together, at a cost that follows the rules that could match.</summary>
public sealed class RuleSet
{
    private readonly CompiledRule _code;

    internal RuleSet(SetPlan plan, CompiledRule code)
    {
        _code = code;
        Names = [.. plan.Members.Select(member => member.Name)];
        Warnings = plan.Warnings;
        Match = new SetMatcher(plan, code).Match;
    }

    /// <summary>The name of each rule, in the order given.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>
    /// Writes the indices of the rules that match in ascending order, and gives how many match. If that is more than
    /// the buffer holds, it holds the first. The delegate is thread-safe, and records <see cref="Context.Errors"/>
    /// for the rules that it has to run.
    /// </summary>
    public Func<Context, Span<int>, int> Match { get; }

    /// <summary>How the rules run.</summary>
    public Backend Backend => _code.Backend;

    /// <summary>The parts of a context that the rules may read.</summary>
    public IReadOnlyList<FieldPath> Reads => _code.Reads;

    /// <summary>The items that OTTL rules are to run on: the innermost that any of them needs.</summary>
    public ItemLevel? OttlContext => _code.OttlContext;

    /// <summary>What compiled, but may not mean what its author thinks.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }
}
