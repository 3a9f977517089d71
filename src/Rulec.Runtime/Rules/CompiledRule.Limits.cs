namespace Rulec;

// Functions find the limits in the context. It has the default ones, so only a rule with others pays to put them there.
public sealed partial class CompiledRule
{
    private Func<Context, T> Limit<T>(Func<Context, T> run)
    {
        RuleLimits limits = Host.Limits;
        return limits == RuleLimits.Default ? run : RunLimited;

        T RunLimited(Context context)
        {
            using var scope = new LimitScope(context, limits);
            return run(context);
        }
    }

    private Action<Context> Limit(Action<Context> run)
    {
        RuleLimits limits = Host.Limits;
        return limits == RuleLimits.Default ? run : RunLimited;

        void RunLimited(Context context)
        {
            using var scope = new LimitScope(context, limits);
            run(context);
        }
    }

    private readonly ref struct LimitScope
    {
        private readonly Context _context;
        private readonly RuleLimits _outer;

        public LimitScope(Context context, RuleLimits limits)
        {
            (_context, _outer) = (context, context.Limits);
            context.Limits = limits;
        }

        public void Dispose() => _context.Limits = _outer;
    }
}
