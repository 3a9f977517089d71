using Rulec.Diagnostics;
using Rulec.Interpret;
using Rulec.Model;
using Rulec.Runtime.Errors;

namespace Rulec.Analysis;

/// <summary>Moves work on constant arguments, such as parsing a CIDR block or a time layout, out of the run.</summary>
internal static class Preparation
{
    /// <summary>Whether a node has the same value on every item.</summary>
    public static bool IsFixed(Node node) => node.Unboxed is Constant or Prepared { Recipe.IsState: false };

    /// <summary>
    /// Makes a call once for each rule if its operands are fixed, and reports its failure as a compile error.
    /// Otherwise the call stays, to run on each item. Its result must be something that nobody changes.
    /// </summary>
    public static Node Hoist(Call call, SourceSpan span, DiagnosticBag diagnostics, RuleLimits limits)
    {
        Node folded = call.WithChildren([.. call.Arguments.Select(argument => Optimizer.Run(argument, limits))]);
        if (!folded.Children.All(argument => IsFixed(argument) || (argument is Ambient && argument != Ambient.Context)))
        {
            return call.At(span);
        }

        if (call.Operation.CanFail && !Interpreter.TryEvaluate(folded, out _, out string? failure))
        {
            diagnostics.Error(DiagnosticCode.InvalidArgument, span, failure);
            return Constant.Default(call.Type);
        }

        return Prepared.Once(folded);
    }
}
