using OpenTelemetry;
using OpenTelemetry.Logs;
using Rulec.Services.Editing;
using Rulec.Services.Pipeline;
using Rulec.Services.Sources;

namespace Rulec.Services.Logs;

/// <summary>Runs a logger provider's rules on a draft of each record, and passes on what they leave of it.</summary>
internal sealed class LogGate(IServiceProvider services)
    : Gate<LogRecord>("logs", new ServiceLog(services, waits: true))
{
    public static LoggerProviderBuilder Add(LoggerProviderBuilder builder, RuleSource source)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ((IDeferredLoggerProviderBuilder)builder).Configure((services, sdk) => Add(sdk, source, () =>
        {
            var gate = new LogGate(services);
            sdk.AddProcessor(gate);
            return gate;
        }));
        return builder;
    }

    public override void OnEnd(LogRecord data)
    {
        Log.Open();
        if (ServiceLog.Wrote(data))
        {
            // No rule sees it, so it must carry nothing of the application's.
            SdkInternals.TakeScopes(data)?.Clear();
            RecordAttributes.Write(data, []);
            base.OnEnd(data);
            return;
        }

        // The record may borrow its attributes from the workspace.
        using var space = Workspace.Take();
        if (RunRules(data, space) == Verdict.Keep)
        {
            base.OnEnd(data);
        }
    }

    protected override IStage<LogRecord> CreateStage(CompiledRule rule, RulecOptions options, RuleReport report) =>
        rule.Dialect switch
        {
            Dialect.Ottl => new OttlStage<LogRecord>(
                rule, version => new LogEditor(version, () => ParentProvider.GetResource()), Verdict.Drop, report),
            Dialect.Mtail => new MtailStage(rule, report),
            _ => throw Refusal.Of(rule, $"a {rule.Dialect} rule cannot run on log records", "use OTTL or mtail"),
        };

    protected override bool OnForceFlush(int timeoutMilliseconds)
    {
        Log.Flush();
        return base.OnForceFlush(timeoutMilliseconds);
    }

    protected override bool OnShutdown(int timeoutMilliseconds)
    {
        Log.Flush();
        return base.OnShutdown(timeoutMilliseconds);
    }

    private Verdict RunRules(LogRecord record, Workspace space)
    {
        space.Draft.Open(record);
        foreach (IStage<LogRecord> stage in Stages)
        {
            if (stage.Process(record, space) != Verdict.Keep)
            {
                return Verdict.Drop;
            }
        }

        space.Draft.Store();
        return Verdict.Keep;
    }
}
