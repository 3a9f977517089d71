using Rulec.Diagnostics;
using Rulec.Model;
using Rulec.Runtime.Errors;
using Rulec.Runtime.Functions.Mtail;
using Rulec.Runtime.Operations;

namespace Rulec.Dialects.Mtail;

/// <summary>The conversions that mtail makes by itself.</summary>
internal sealed class Coercions(DiagnosticBag diagnostics)
{
    /// <summary>Widens an operand to the type of its operator, or parses the text of a group.</summary>
    public static Node Convert(Node value, MtailType target) => target switch
    {
        _ when MtailTypes.Of(value.Type) == target => value,
        MtailType.Int => Call.To(typeof(ConversionFunctions), nameof(ConversionFunctions.ToInt), value),
        MtailType.Float => Call.To(typeof(ConversionFunctions), nameof(ConversionFunctions.ToFloat), value),
        _ => Call.To(typeof(ConversionFunctions), nameof(ConversionFunctions.ToText), value),
    };

    /// <summary>A call that fails, in the place of a value of some type.</summary>
    public static Node Failure(string message, Type type) =>
        new Block([Call.To(typeof(Failures), nameof(Failures.Fail), Constant.Of(message)), Constant.Default(type)]);

    /// <summary>
    /// Fits a value to a metric, key or parameter. Strings and numbers convert, but Ints and Floats do not.
    /// </summary>
    /// <param name="value">The value.</param>
    /// <param name="target">The type that is wanted.</param>
    /// <param name="span">Where the value is written.</param>
    /// <param name="reason">Why that type of number is wanted, for the help.</param>
    public Node Fit(Node value, MtailType target, SourceSpan span, string? reason = null)
    {
        MtailType source = MtailTypes.Of(value.Type)!.Value;
        return (source, target) switch
        {
            _ when source == target => value,
            (MtailType.Float, MtailType.String) =>
                Call.To(typeof(StringOperators), nameof(StringOperators.FromFloat), value),
            (MtailType.Int, MtailType.String) or (MtailType.String, MtailType.Int or MtailType.Float) =>
                Convert(value, target),

            // The one Int that mtail holds in another form, which it does widen.
            (MtailType.Int, MtailType.Float) when IsLength(value) => Convert(value, target),
            _ => Refuse(value, target, span, Mismatch(source, target), HelpFor(source, target, reason)),
        };
    }

    /// <summary>What mtail compiles although it can only fail. It fails here too, after a warning.</summary>
    public Node Refuse(Node operand, MtailType result, SourceSpan span, string message, string? help)
    {
        diagnostics.Warning(DiagnosticCode.SurprisingMeaning, span, $"this fails whenever it runs: {message}", help);
        return new Block([operand, Failure(message, result.ModelType)]).At(span);
    }

    private static bool IsLength(Node value) =>
        value is Call { Operation: { IsBuiltIn: true, Method.Name: nameof(StringFunctions.Length) } };

    private static string Mismatch(MtailType source, MtailType target) =>
        $"expected {target.WithArticle}, but this is {source.WithArticle}";

    private static string? HelpFor(MtailType source, MtailType target, string? reason) => (source, target) switch
    {
        (MtailType.Int, MtailType.Float) when reason is not null => $"convert it with float(); {reason}",
        (MtailType.Float, MtailType.Int) => reason,
        (MtailType.Bool, MtailType.Int) => "a comparison binds tighter than '&', '|' and '^'",
        _ => null,
    };
}
