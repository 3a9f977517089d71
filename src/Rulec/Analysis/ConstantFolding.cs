using System.Diagnostics.CodeAnalysis;
using Rulec.Interpret;
using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// Does at compile time what depends on literals alone. What would fail is left to fail when it runs.
/// </summary>
internal static class ConstantFolding
{
    // A rule keeps what is folded for as long as it lives, so a large text is left to be built when it is wanted.
    private const int SmallText = 16 * 1024;

    // Likewise, long work is left to the budget of an item.
    private const long FewSteps = 1_000_000;

    /// <summary>An equivalent node of the same type, given that its children are already folded.</summary>
    public static Node Fold(Node node, RuleLimits limits) => node switch
    {
        Arithmetic or Compare or Not when node.Children.All(Literals.IsLiteral) => Evaluate(node, limits),
        Call call when Literals.CanHold(call.Type) && call.Arguments.All(IsKnown) && call.Operation.IsPure =>
            Evaluate(node, limits),
        NewArray array when array.Items.All(Preparation.IsFixed) => Prepared.Once(array),
        _ => node,
    };

    /// <summary>Runs a node that needs no input, within the rule's limits and the smaller ones for folding.</summary>
    public static bool TryEvaluate(
        Node node, RuleLimits limits, out Value value, [NotNullWhen(false)] out string? failure)
    {
        RuleLimits small = limits with { TextLength = Math.Min(limits.TextLength, SmallText), Steps = FewSteps };
        return Interpreter.TryEvaluate(Metering.Run(node, small), out value, out failure, small);
    }

    public static bool IsSmall(Value value, RuleLimits limits) =>
        !value.TryGetString(out string? text) || text.Length <= Math.Min(limits.TextLength, SmallText);

    private static bool IsKnown(Node argument) => argument switch
    {
        Ambient => true,

        // A span has no literal, so a string that was converted to one stays a call.
        Call { Arguments: [Constant] } conversion => conversion.Type.IsByRefLike && conversion.Operation.IsPure,
        _ => Literals.IsLiteral(argument),
    };

    private static Node Evaluate(Node node, RuleLimits limits)
    {
        bool hasValue = TryEvaluate(node, limits, out Value value, out _) && IsSmall(value, limits);
        return (hasValue ? Literals.ToNode(value, node.Type)?.At(node.Span) : null) ?? node;
    }
}
