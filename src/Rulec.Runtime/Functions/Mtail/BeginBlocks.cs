using System.ComponentModel;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;

namespace Rulec.Runtime.Functions.Mtail;

/// <summary>
/// Has a program's <c>begin</c> blocks run once: before its first line, or when its metrics are first asked for. They
/// wait for that, so that a new version of the program can first take over the values of the old one.
/// </summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BeginBlocks
{
    private bool _isDue = true;
    private bool _hasLine = true;
    private IReadOnlyList<RuleError>? _unreported;

    private BeginBlocks()
    {
    }

    public static BeginBlocks Declare(RuleHost host) => host.Line.BeginBlocks = new BeginBlocks();

    /// <summary>True only the first time. Errors that nobody has seen yet go to the context.</summary>
    public static bool AreDue(Context context, BeginBlocks blocks)
    {
        if (blocks._unreported is { } errors)
        {
            blocks._unreported = null;
            foreach (RuleError error in errors)
            {
                context.Record(error);
            }
        }

        bool isDue = blocks._isDue;
        blocks._isDue = false;
        return isDue;
    }

    /// <summary>Whether the rest of the program is to run after them.</summary>
    public static bool HasLine(RuleHost host) => host.Line.BeginBlocks!._hasLine;

    /// <summary>Runs them without a line, unless they have run. The caller holds the rule's gate.</summary>
    /// <param name="rule">The program.</param>
    /// <param name="context">Takes their errors. Without it, the context of the next line does.</param>
    internal void RunAlone(CompiledRule rule, Context? context)
    {
        if (!_isDue)
        {
            return;
        }

        Context used = context ?? new Context();
        _hasLine = false;
        rule.Mutator(used);
        _unreported = context is null ? used.Errors : null;
    }
}
