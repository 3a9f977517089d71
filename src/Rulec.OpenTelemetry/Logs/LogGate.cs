using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;
using Rulec.Services.Sources;

namespace Rulec.Services.Logs;

/// <summary>
/// The first processor of a logger provider. A plain processor cannot drop a record. But where the first one is a
/// composite, the SDK adds all the others to it, and so they get only what it passes on.
/// </summary>
internal sealed class LogGate : CompositeProcessor<LogRecord>
{
    private readonly RuleChain<LogRecord> _rules;
    private readonly LogScopes _scopes;

    private LogGate(IServiceProvider services)
        : base([new Probe()])
    {
        RequireNesting();
        _scopes = services.GetRequiredService<LogScopes>();
        _rules = new RuleChain<LogRecord>(services, "logs", CreateStage);
    }

    public static LoggerProviderBuilder Add(LoggerProviderBuilder builder, RuleSource source)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.ConfigureServices(services => RuleChain<LogRecord>.Register(services, source, gate =>
        {
            gate.ConfigureOpenTelemetryLoggerProvider((built, sdk) => sdk.AddProcessor(new LogGate(built)));
            LogScopes.Register(services);
        }));
    }

    public override void OnEnd(LogRecord data)
    {
        _scopes.CopyTo(data);
        foreach (IStage<LogRecord> stage in _rules.Stages)
        {
            if (!stage.Process(data))
            {
                return;
            }
        }

        base.OnEnd(data);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _rules.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>The SDK does not promise to nest, so a later version that does not must fail the start.</summary>
    private static void RequireNesting()
    {
        var first = new CompositeProcessor<LogRecord>([new Probe()]);
        var second = new Probe();
        using ServiceProvider services = new ServiceCollection()
            .AddLogging(logging => logging.AddOpenTelemetry(sdk => sdk.AddProcessor(first).AddProcessor(second)))
            .BuildServiceProvider();
        services.GetRequiredService<LoggerProvider>();
        first.ForceFlush();
        if (first.ParentProvider is not null && !second.WasReached)
        {
            throw new NotSupportedException(
                "With this version of the OpenTelemetry SDK, rules could not keep a log record from the exporters. "
                + "Update Rulec.OpenTelemetry.");
        }
    }

    private IStage<LogRecord> CreateStage(CompiledRule rule, RulecOptions options, RuleReport report) =>
        rule.Dialect switch
        {
            Dialect.Ottl => new OttlStage<LogRecord>(
                rule, version => new LogEditor(version, () => ParentProvider.GetResource()), report),
            Dialect.Mtail => new MtailStage(rule, report),
            _ => throw Refusal.Of(rule, $"a {rule.Dialect} rule cannot run on log records", "use OTTL or mtail"),
        };

    /// <summary>A processor that does nothing to records. A composite cannot be empty.</summary>
    private sealed class Probe : BaseProcessor<LogRecord>
    {
        public bool WasReached { get; private set; }

        protected override bool OnForceFlush(int timeoutMilliseconds) => WasReached = true;
    }
}
