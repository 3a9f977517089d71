using Microsoft.Extensions.DependencyInjection;
using Rulec.Hosting.Reloading;
using Rulec.Services.Sources;

namespace Rulec.Services.Pipeline;

/// <summary>The rules of one provider, in the order that they were added, each kept up to date.</summary>
internal sealed class RuleChain<TItem> : IDisposable
{
    private readonly List<IDisposable?> _owned = [];

    public RuleChain(
        IServiceProvider services, string signal, Func<CompiledRule, RulecOptions, RuleReport, IStage<TItem>> create)
    {
        try
        {
            Stages = [.. services.GetServices<Registration>().Select(added => Start(added.Source))];
        }
        catch
        {
            Dispose();
            throw;
        }

        IStage<TItem> Start(RuleSource source)
        {
            CompiledRule rule = source.Open();
            var report = new RuleReport(source.Name, signal, new RuleLog(services));
            _owned.Add(report);
            IStage<TItem> stage = create(rule, source.Options, report);
            report.Loaded(rule);
            _owned.Add(source.Watch(rule, stage.Load, report));
            _owned.Add(stage as IDisposable);
            return stage;
        }
    }

    public IStage<TItem>[] Stages { get; }

    /// <summary>
    /// Adds a rule. For the first, it has <paramref name="addGate"/> register a processor, and moves that ahead of all
    /// that is registered. The SDK adds processors in that order, so no exporter can come before the rules.
    /// </summary>
    public static void Register(IServiceCollection services, RuleSource source, Action<IServiceCollection> addGate)
    {
        if (!services.Any(service => service.ServiceType == typeof(Registration)))
        {
            var gate = new ServiceCollection();
            addGate(gate);
            foreach ((int index, ServiceDescriptor service) in gate.Index())
            {
                services.Insert(index, service);
            }
        }

        services.AddSingleton(new Registration(source));
    }

    public void Dispose() => _owned.ForEach(owned => owned?.Dispose());

    private sealed record Registration(RuleSource Source);
}
