using Rulec.Diagnostics;
using Rulec.Runtime.Errors;

namespace Rulec.Services.Pipeline;

/// <summary>Compile errors for a rule that is valid, but cannot run where it was added.</summary>
internal static class Refusal
{
    public static Diagnostic At(SourceSpan span, CompiledRule rule, string message, string help) => new(
        Severity.Error,
        DiagnosticBag.NameOf(DiagnosticCode.NotAllowedHere),
        span.IsKnown ? span : rule.Description.Source.Whole.Slice(0, 0),
        message,
        help);

    public static RuleCompilationException Of(CompiledRule rule, string message, string help) =>
        new([At(default, rule, message, help)]);
}
