using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;
using Rulec.Services.Sources;

namespace Rulec.Services.Spans;

/// <summary>The first processor of a tracer provider. The SDK exports no span whose Recorded flag it clears.</summary>
internal sealed class SpanGate : BaseProcessor<Activity>
{
    private readonly RuleChain<Activity> _rules;

    private SpanGate(IServiceProvider services) => _rules = new RuleChain<Activity>(services, "traces", CreateStage);

    public static TracerProviderBuilder Add(TracerProviderBuilder builder, RuleSource source)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.ConfigureServices(services => RuleChain<Activity>.Register(services, source, gate =>
            gate.ConfigureOpenTelemetryTracerProvider((built, sdk) => sdk.AddProcessor(new SpanGate(built)))));
    }

    // Every rule sees every span: BeTrace needs whole traces, and a later processor may set the flag again.
    public override void OnEnd(Activity data)
    {
        foreach (IStage<Activity> stage in _rules.Stages)
        {
            if (!stage.Process(data))
            {
                data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _rules.Dispose();
        }

        base.Dispose(disposing);
    }

    private IStage<Activity> CreateStage(CompiledRule rule, RulecOptions options, RuleReport report) =>
        rule.Dialect switch
        {
            Dialect.Ottl => new OttlStage<Activity>(
                rule, version => new SpanEditor(version, () => ParentProvider.GetResource()), report),
            Dialect.BeTrace => new TraceStage(rule, options, report),
            _ => throw Refusal.Of(rule, $"a {rule.Dialect} rule cannot run on spans", "use OTTL or BeTrace"),
        };
}
