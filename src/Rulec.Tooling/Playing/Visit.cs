using Rulec.Tooling.Editing;

namespace Rulec.Tooling.Playing;

/// <summary>What the rules did in one pass over one item.</summary>
internal sealed record Visit(IReadOnlyList<Step> Steps, IReadOnlyList<Failure> Failures)
{
    public bool HasFailed => Failures.Any(failure => failure.Severity == Severity.Error);

    /// <summary>The last statement or condition that ran, which is the one that dropped the item if any did.</summary>
    public TextRange? LastWord
    {
        get
        {
            int last = -1;
            for (int index = 0; index < Steps.Count; index = Steps[index].Value is null ? index + 1 : EndOf(index))
            {
                last = Steps[index].Value is null || IsCondition(Steps[index]) ? index : last;
            }

            return last < 0 ? null : Steps[Decider(last)].Range;
        }
    }

    public static bool IsCondition(Step step) => step.Value is "true" or "false";

    public static Visit Join(IReadOnlyList<Visit> visits) =>
        new([.. visits.SelectMany(visit => visit.Steps)], [.. visits.SelectMany(visit => visit.Failures)]);

    /// <summary>The index after a step and its parts.</summary>
    private int EndOf(int index)
    {
        int end = index + 1;
        while (end < Steps.Count && Steps[end].Depth > Steps[index].Depth)
        {
            end++;
        }

        return end;
    }

    /// <summary>The innermost part that alone gave a condition its value, as a false side does for 'and'.</summary>
    private int Decider(int index)
    {
        Step step = Steps[index];
        int[] alike =
        [
            .. Enumerable.Range(index, EndOf(index) - index)
                .Where(part => Steps[part].Depth == step.Depth + 1 && Steps[part].Value == step.Value),
        ];
        return IsCondition(step) && alike is [int only] ? Decider(only) : index;
    }
}
