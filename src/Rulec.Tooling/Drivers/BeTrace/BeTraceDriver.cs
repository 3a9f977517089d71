using Rulec.Runtime.Rules;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Runs a rule on the traces of OTLP requests.</summary>
internal sealed class BeTraceDriver : IDriver
{
    public void Run(CompiledRule rule, RunSession session) => new TraceRun(rule, session).Run();

    public Sample ReadSample(RuleDescription rule, RunSession session) => RequestSamples.OfTraces(rule, session);

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        var context = new Context();
        List<Value> values = [];
        foreach (Value trace in ruleCase.InputItems(ValueKind.List))
        {
            context.Trace = trace.AsList().ConvertAll(ToSpan);
            values.Add(rule.Predicate(context));
        }

        return new ValueMap { ["values"] = values };
    }

    private static SpanData ToSpan(Value item)
    {
        if (!item.TryGetMap(out ValueMap? fields)
            || !fields["name"].TryGetString(out string? name)
            || fields["attributes"].Kind is not (ValueKind.Map or ValueKind.Null))
        {
            throw new InvalidDataException("a span must be an object with a 'name', and perhaps 'attributes'");
        }

        var span = new SpanData { Name = name };
        span.Attributes.SetAll(fields["attributes"].Reference as ValueMap ?? []);
        return span;
    }
}
