using Rulec.Analysis;
using Rulec.Model;
using Rulec.Runtime.Sets;

namespace Rulec.Sets;

/// <summary>What the hints in a predicate say must hold for it to be true.</summary>
internal abstract record Requirement
{
    /// <summary>The requirement of a tree that is not yet optimised, or null if nothing is known.</summary>
    public static Requirement? Of(Node test) => test switch
    {
        Hinted { Hint: KeyHint hint } => Of(hint),
        Hinted { Hint: OperandHint hint } hinted => Of(hint.Operator, hinted.Test.Children),
        Logical logical => Of(logical.Operator, logical.Operands),
        Recover { Fallback: Constant { Literal: false } } recover => Of(recover.Body),
        Block { Steps: [.., Node last] } => Of(last),
        Box box => Of(box.Operand),
        _ => null,
    };

    private static HasKey? Of(KeyHint hint)
    {
        Node read = hint.Subject();
        if (read.CostAs(typeof(Value)) is null || !read.Walk().All(Sharing.IsRepeatable))
        {
            return null;
        }

        // The rule reports a subject that cannot be read, if it runs. The test is not true then.
        Node subject = new Recover(Optimizer.Run(read.AsValue()), Constant.Null) { RecordAs = null };
        return new HasKey(subject, Signature.Of(subject), hint.Keys);
    }

    private static Combined? Of(LogicalOperator op, Node[] operands)
    {
        Requirement[] known = [.. operands.Select(Of).OfType<Requirement>()];
        bool isEnough = op == LogicalOperator.And || known.Length == operands.Length;
        return isEnough && known.Length > 0 ? new Combined(op, known) : null;
    }
}

/// <summary>A subject has one of some keys.</summary>
internal sealed record HasKey(Node Subject, Signature Signature, IReadOnlyList<Key> Keys) : Requirement;

/// <summary>All of some requirements hold, or one of them.</summary>
internal sealed record Combined(LogicalOperator Operator, IReadOnlyList<Requirement> Parts) : Requirement;
