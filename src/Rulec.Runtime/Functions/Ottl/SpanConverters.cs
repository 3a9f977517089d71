using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Otlp;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters that only the span context has.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SpanConverters
{
    [RuleFunction(
        "IsRootSpan",
        Summary = "Whether the span has no parent. Only the span context has it.",
        Example = """span.name == "checkout" and IsRootSpan()""",
        Input = """{"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"checkout"}]}]}]}""",
        Result = "true")]
    [OnlyIn(ItemLevel.Span, "span.parent_span_id")]
    public static bool IsRootSpan(Context context) => OtlpIds.IsUnset(context.Span.ParentSpanId);
}
