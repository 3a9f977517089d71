using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;
using Rulec.Services.Sources;

namespace Rulec.Services.Spans;

/// <summary>Runs a tracer provider's rules on each span that ends.</summary>
internal sealed class SpanGate : Gate<Activity>
{
    private readonly DroppedSpans _dropped = new();
    private readonly Probe<Activity> _next = new();

    // Made at the first span, when the provider is whole. There are none unless a rule drops descendants.
    private Lazy<SpanFamilies?>? _families;

    private SpanGate(IServiceProvider services)
        : base("traces", new ServiceLog(services, waits: false))
    {
    }

    private SpanFamilies? FamiliesSoFar => _families is { IsValueCreated: true } ? _families.Value : null;

    public static TracerProviderBuilder Add(TracerProviderBuilder builder, RuleSource source)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ((IDeferredTracerProviderBuilder)builder).Configure((services, sdk) => Add(sdk, source, () =>
        {
            var gate = new SpanGate(services);
            sdk.AddProcessor(gate).AddProcessor(gate._next);
            return gate;
        }));
        return builder;
    }

    public override void OnStart(Activity data)
    {
        _dropped.Listen();
        _families?.Value?.Start(data);
        base.OnStart(data);
    }

    public override void OnEnd(Activity data)
    {
        Verdict verdict = RunRules(data);
        if (verdict == Verdict.Drop || (verdict == Verdict.DropWithDescendants && FamiliesSoFar is null))
        {
            DroppedSpans.Drop(data);
        }

        if (FamiliesSoFar is { } families)
        {
            families.End(data, verdict == Verdict.DropWithDescendants);
        }
        else
        {
            base.OnEnd(data);
        }
    }

    protected override IStage<Activity> CreateStage(CompiledRule rule, RulecOptions options, RuleReport report)
    {
        if (options.DropDescendants)
        {
            _families ??= new(() => CreateFamilies(options.CompileOptions?.TimeProvider ?? TimeProvider.System));
        }

        return rule.Dialect switch
        {
            Dialect.Ottl => new OttlStage<Activity>(
                rule,
                version => new SpanEditor(version, () => ParentProvider.GetResource()),
                options.DropDescendants ? Verdict.DropWithDescendants : Verdict.Drop,
                report),
            Dialect.BeTrace => new TraceStage(rule, options, report),
            _ => throw Refusal.Of(rule, $"a {rule.Dialect} rule cannot run on spans", "use OTTL or BeTrace"),
        };
    }

    protected override bool OnForceFlush(int timeoutMilliseconds)
    {
        FamiliesSoFar?.Flush();
        return base.OnForceFlush(timeoutMilliseconds);
    }

    protected override bool OnShutdown(int timeoutMilliseconds)
    {
        FamiliesSoFar?.Flush();
        return base.OnShutdown(timeoutMilliseconds);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _dropped.Dispose();
            FamiliesSoFar?.Dispose();
        }

        base.Dispose(disposing);
    }

    // Every rule sees every span: BeTrace needs whole traces, and a later processor may set the flag again.
    private Verdict RunRules(Activity span)
    {
        using var space = Workspace.Take();
        Verdict prevailing = Verdict.Keep;
        foreach (IStage<Activity> stage in Stages)
        {
            Verdict verdict = stage.Process(span, space);
            prevailing = verdict > prevailing ? verdict : prevailing;
        }

        return prevailing;
    }

    // With SetErrorStatusOnException, the SDK puts a processor of its own first, and the others beside the gate.
    private SpanFamilies? CreateFamilies(TimeProvider clock)
    {
        if (_next.IsBehind(this))
        {
            return new SpanFamilies(base.OnEnd, clock);
        }

        Log.Warn(
            "The descendants of dropped spans are exported: "
            + "with SetErrorStatusOnException, DropDescendants cannot hold a span back from the exporters.");
        return null;
    }
}
