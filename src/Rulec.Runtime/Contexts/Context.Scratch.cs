using System.Runtime.CompilerServices;
using Rulec.Runtime;

namespace Rulec;

public sealed partial class Context
{
    private Scratchpad<Context> _scratchpad;

    /// <summary>Those of the rule that is running.</summary>
    internal RuleLimits Limits { get; set; } = RuleLimits.Default;

    /// <summary>The working memory of a dialect, a set or a host, which lasts from one item to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T Scratch<T>()
        where T : class, IScratch<Context, T> => _scratchpad.Get<T>(this);

    /// <summary>That memory, or null if nothing has used it on this context.</summary>
    internal T? FindScratch<T>()
        where T : class => _scratchpad.Find<T>();
}
