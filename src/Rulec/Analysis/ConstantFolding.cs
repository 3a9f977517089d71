using Rulec.Interpret;
using Rulec.Model;

namespace Rulec.Analysis;

/// <summary>
/// Does at compile time what depends on literals alone. What would fail is left to fail when it runs.
/// </summary>
internal static class ConstantFolding
{
    // A rule keeps what is folded for as long as it lives, so a large text is left to be built when it is wanted.
    public static readonly RuleLimits SmallResults = new() { TextLength = 16 * 1024 };

    /// <summary>An equivalent node of the same type, given that its children are already folded.</summary>
    public static Node Fold(Node node) => node switch
    {
        Arithmetic or Compare or Not when node.Children.All(Literals.IsLiteral) => Evaluate(node),
        Call call when Literals.CanHold(call.Type) && call.Arguments.All(IsKnown) && call.Operation.IsPure =>
            Evaluate(node),
        NewArray array when array.Items.All(Preparation.IsFixed) => Prepared.Once(array),
        _ => node,
    };

    public static bool IsSmall(Value value) =>
        !value.TryGetString(out string? text) || text.Length <= SmallResults.TextLength;

    private static bool IsKnown(Node argument) => argument switch
    {
        Ambient => true,

        // A span has no literal, so a string that was converted to one stays a call.
        Call { Arguments: [Constant] } conversion => conversion.Type.IsByRefLike && conversion.Operation.IsPure,
        _ => Literals.IsLiteral(argument),
    };

    private static Node Evaluate(Node node)
    {
        bool hasValue = Interpreter.TryEvaluate(node, out Value value, out _, SmallResults) && IsSmall(value);
        return (hasValue ? Literals.ToNode(value, node.Type)?.At(node.Span) : null) ?? node;
    }
}
