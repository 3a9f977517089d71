using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Budgets;

/// <summary>Runs the searches of a call on the linear engine, and spends the steps that they take.</summary>
/// <param name="context">Has the budget.</param>
/// <param name="share">How much of the work is paid for.</param>
internal sealed class Rehearsal(Context context, double share)
{
    private const int StepsPerSearch = 100;

    private bool _isStopped;

    /// <summary>Whether the budget covers the first search, or those for every match.</summary>
    public bool Run(LinearProgram program, ReadOnlySpan<char> text, bool isEvery)
    {
        Span<int> match = stackalloc int[2];
        int start = 0;
        while (start <= text.Length
            && Spend(StepsPerSearch)
            && PikeVm.Match(program, text, start, match, this)
            && isEvery)
        {
            start = match[0] < match[1] ? match[1] : match[1] + 1;
        }

        return !_isStopped;
    }

    public bool Spend(long steps)
    {
        _isStopped = _isStopped || !Budget.Spend(context, (long)(steps * share));
        return !_isStopped;
    }
}
