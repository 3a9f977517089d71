using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rulec.Runtime.Rules;

/// <summary>What the application gives one instance of a rule. A function asks for it with a parameter.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleHost
{
    private Scratchpad<RuleHost> _state;

    internal RuleHost(TimeProvider clock, RuleLimits? limits = null)
    {
        Clock = clock;
        Limits = limits ?? RuleLimits.Default;
    }

    internal TimeProvider Clock { get; }

    internal RuleLimits Limits { get; }

    /// <summary>Gives the text of a named secret, or null for a name that it does not know.</summary>
    internal Func<string, string?>? SecretResolver { get; init; }

    /// <summary>Whether the rule will let no more items through, so that reading may stop.</summary>
    internal bool IsFinished { get; set; }

    /// <summary>Held while a rule that keeps state runs on an item, and by whoever reads that state.</summary>
    internal Lock Gate { get; } = new();

    /// <summary>What a dialect keeps for this instance. It is used under the gate, or while the rule is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T State<T>()
        where T : class, IScratch<RuleHost, T> => _state.Get<T>(this);
}
