using System.Runtime.CompilerServices;
using OpenTelemetry;
using Rulec.Services.Sources;

namespace Rulec.Services.Pipeline;

/// <summary>
/// The first processor of a provider, with its rules in the order that they were added, each kept up to date. Where the
/// first processor is a composite, the SDK adds all the others to it, and so they get only what it passes on.
/// </summary>
internal abstract class Gate<TItem> : CompositeProcessor<TItem>
{
    // The SDK has one builder for each provider that it is building.
    private static readonly ConditionalWeakTable<object, Gate<TItem>> ByBuilder = [];

    private readonly List<IDisposable?> _owned = [];
    private readonly string _signal;

    protected Gate(string signal, ServiceLog log)
        : base([new Probe<TItem>()])
    {
        _signal = signal;
        Log = log;
        _owned.Add(log);
        SdkInternals.Require();
        SdkInternals.PutFirst(this);
    }

    protected ServiceLog Log { get; }

    protected IStage<TItem>[] Stages { get; private set; } = [];

    /// <summary>Adds a rule to the provider that is being built, whose first rule also adds its gate.</summary>
    protected static void Add(object builder, RuleSource source, Func<Gate<TItem>> addGate)
    {
        Gate<TItem> gate = ByBuilder.GetValue(builder, _ => addGate());
        try
        {
            gate.Start(source);
        }
        catch
        {
            gate.Dispose();
            throw;
        }
    }

    protected abstract IStage<TItem> CreateStage(CompiledRule rule, RulecOptions options, RuleReport report);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _owned.ForEach(owned => owned?.Dispose());
        }

        base.Dispose(disposing);
    }

    private void Start(RuleSource source)
    {
        CompiledRule rule = source.Open();
        var report = new RuleReport(source.Name, _signal, Log);
        _owned.Add(report);
        IStage<TItem> stage = CreateStage(rule, source.Options, report);
        report.Loaded(rule);
        _owned.Add(source.Watch(rule, stage.Load, report));
        _owned.Add(stage as IDisposable);
        Stages = [.. Stages, stage];
    }
}
