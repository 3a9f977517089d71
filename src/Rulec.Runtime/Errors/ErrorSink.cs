using Rulec.Runtime.Budgets;

namespace Rulec;

/// <summary>
/// How a function reports bad data. Give the function a parameter of this type, which rules do not see. After a
/// failure the rule stops or goes on, as its dialect says.
/// </summary>
public readonly struct ErrorSink
{
    private readonly Context _context;

    internal ErrorSink(Context context) => _context = context;

    /// <summary>Whether the current call has already failed.</summary>
    public bool HasFailed => _context.PendingFailure is not null;

    internal Context Context => _context;

    internal RuleLimits Limits => _context.Limits;

    /// <summary>Fails the current call, and gives a null for it to return. The first message is kept.</summary>
    public Value Fail(string message) => Fail<Value>(message);

    /// <summary>Fails the current call, and gives a default for it to return. The first message is kept.</summary>
    public T Fail<T>(string message)
    {
        _context.PendingFailure ??= message ?? throw new ArgumentNullException(nameof(message));
        return default!;
    }

    /// <summary>Pays for work that a call's operands do not show, and says whether the call may go on.</summary>
    internal bool Spend(long steps) => Require(Budget.Spend(_context, steps));

    /// <summary>
    /// Fails the call if a test of the budget said no, but only where the rule has lent its budget: a pack of format 1
    /// never starts one.
    /// </summary>
    internal bool Require(bool isPaid) => isPaid || !_context.IsBudgetLent || Fail<bool>(Budget.ReasonToStop(_context));
}
