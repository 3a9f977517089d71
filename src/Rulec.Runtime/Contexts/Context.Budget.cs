namespace Rulec;

// What the item may still cost. Only a rule that spends sets these, so at any other time they are stale.
public sealed partial class Context
{
    /// <summary>
    /// Stops a rule that is running on this context at its next loop, long search or costly function. The rule records
    /// an error, as it does when it passes <see cref="RuleLimits.Steps"/>, and throws nothing.
    /// </summary>
    public CancellationToken CancellationToken
    {
        get;
        set => (field, StepFloor) = (value, value.CanBeCanceled ? long.MaxValue : 0);
    }

    internal long StepsLeft { get; set; }

    /// <summary>With fewer steps left, spending takes its slow path. That path alone looks at the token.</summary>
    internal long StepFloor { get; private set; }

    /// <summary>How many steps the searches that are not measured may still take at their worst.</summary>
    internal long Allowance { get; set; }

    /// <summary>How much more the current run may build, in bytes.</summary>
    internal long Room { get; set; }

    /// <summary>Whether the function that is running may rely on <see cref="StepsLeft"/>.</summary>
    internal bool IsBudgetLent { get; set; }
}
