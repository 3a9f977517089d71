using Rulec.Model;
using Rulec.Runtime.Operations;

namespace Rulec.Analysis;

/// <summary>
/// Most typed predicates use their context only to find the object and to record warnings. For a caller who gives no
/// context, and so sees no warnings, such a predicate becomes a method of the object alone, as a lambda is.
/// </summary>
internal static class DirectPredicate
{
    private static readonly Operation Fail = Operation.Named(typeof(Failures), nameof(Failures.Fail))[0];

    /// <summary>That method's tree, or null if the predicate needs a context all the same.</summary>
    public static Node? TryMake(Node predicate, Call item, RuleLimits limits)
    {
        var argument = new ItemArgument(item.Type);
        Node rewritten = predicate.Rewrite(node => node switch
        {
            Call call when call.Operation == item.Operation => argument,
            Call { OnFailure: FailureAction.Warn } call =>
                call.Operation == Fail ? Constant.Nothing : call with { OnFailure = FailureAction.Ignore },
            _ => node,
        });
        Node quiet = Optimizer.Run(rewritten, limits);
        if (quiet.Walk().Any(node => node is Ambient && node != Ambient.Host))
        {
            return null;
        }

        quiet = Metering.RunWithoutContext(quiet, limits);
        if (MethodSplitter.IsLarge(quiet))
        {
            return null;
        }

        return item.Type.IsValueType ? quiet : Logical.And(new Not(ObjectCalls.IsNull(argument)), quiet);
    }
}
