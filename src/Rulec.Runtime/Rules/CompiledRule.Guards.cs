using System.Runtime.CompilerServices;

namespace Rulec;

// A rule with state holds its gate for an item, and one with limits of its own puts them in the context, where
// functions look. Any other rule is its code alone.
public sealed partial class CompiledRule
{
    private Lock? Gate => Description.KeepsState ? Host.Gate : null;

    private RuleLimits? OwnLimits => Host.Limits == RuleLimits.Default ? null : Host.Limits;

    private Func<Context, T> Guard<T>(Func<Context, T> run)
    {
        (Lock? gate, RuleLimits? limits) = (Gate, OwnLimits);
        return gate is null && limits is null ? run : RunGuarded;

        T RunGuarded(Context context)
        {
            using var scope = new RunScope(context, gate, limits);
            return run(context);
        }
    }

    private Action<Context> Guard(Action<Context> run, Lock? gate)
    {
        RuleLimits? limits = OwnLimits;
        return gate is null && limits is null ? run : RunGuarded;

        // Every rule passes through this one method, so a profile would tune it to one of them at the cost of all.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void RunGuarded(Context context)
        {
            using var scope = new RunScope(context, gate, limits);
            run(context);
        }
    }

    private ref struct RunScope
    {
        private readonly Context _context;
        private readonly RuleLimits? _outerLimits;
        private Lock.Scope _turn;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public RunScope(Context context, Lock? gate, RuleLimits? limits)
        {
            _context = context;
            if (limits is not null)
            {
                (_outerLimits, context.Limits) = (context.Limits, limits);
            }

            _turn = gate is null ? default : gate.EnterScope();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Dispose()
        {
            _turn.Dispose();
            if (_outerLimits is not null)
            {
                _context.Limits = _outerLimits;
            }
        }
    }
}
