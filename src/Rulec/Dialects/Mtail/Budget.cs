using System.Runtime.CompilerServices;
using Rulec.Diagnostics;
using Rulec.Runtime.Errors;
using Rulec.Settings;

namespace Rulec.Dialects.Mtail;

/// <summary>
/// Bounds the depth and the work of a pass. A short program can be huge once its decorators and fragments are
/// expanded, since each may use the one before it twice.
/// </summary>
internal sealed class Budget(long work, Compilation compilation)
{
    private const int StepsPerLevel = 2;

    private readonly int _maxDepth = compilation.Options.Limits.NestingTimes(StepsPerLevel);
    private long _left = work;
    private int _depth;

    /// <summary>Once it is, the pass should do no more. The reason has been reported.</summary>
    public bool IsSpent { get; private set; }

    public bool TrySpend(long amount, SourceSpan span)
    {
        _left -= amount;
        return Require(_left >= 0, span, "the program is too large once its decorators and fragments are expanded");
    }

    /// <summary>Runs one step of a recursion, or gives a default if there is no room for it.</summary>
    public T? Descend<T>(SourceSpan span, Func<T?> step)
    {
        bool hasRoom = _depth < _maxDepth && RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (!Require(hasRoom, span, Messages.NestedTooDeeply) || !TrySpend(1, span))
        {
            return default;
        }

        _depth++;
        T? result = step();
        _depth--;
        return result;
    }

    private bool Require(bool isWithinLimit, SourceSpan span, string message)
    {
        if (!isWithinLimit && !IsSpent)
        {
            IsSpent = true;
            compilation.Diagnostics.Error(DiagnosticCode.LimitExceeded, span, message);
        }

        return !IsSpent;
    }
}
