using Rulec.Runtime.Errors;

namespace Rulec.Runtime.Sets;

/// <summary>
/// All of a set but its code. That is an ordinary rule, whose predicate runs the shape that the <see cref="SetScan"/>
/// names, and whose evaluator reads the subject that it names.
/// </summary>
internal sealed class SetPlan
{
    public List<SetMember> Members { get; } = [];

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>How many values the rules may share.</summary>
    public int SlotCount { get; set; }
}

/// <summary>One rule of a set.</summary>
/// <param name="Name">What its author calls it.</param>
/// <param name="Shape">Its code, which rules that differ only in constants have in common.</param>
/// <param name="Row">Which of those rules it is.</param>
/// <param name="Sites">Where in its text it can fail.</param>
/// <param name="Keys">It can match only if one of these does. With none, it runs on every item.</param>
internal sealed record SetMember(string Name, int Shape, int Row, List<SourceSpan> Sites, List<IndexKey> Keys);

/// <summary>A key of one of the set's subjects.</summary>
internal readonly record struct IndexKey(int Subject, Key Key);
