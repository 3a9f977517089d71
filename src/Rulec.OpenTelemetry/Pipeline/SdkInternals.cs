using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;

namespace Rulec.Services.Pipeline;

/// <summary>
/// All that rules need of the SDK and that it does not promise: to come first, to hold a record back, and to edit its
/// scopes. A version of the SDK on which any of that does not work fails the start.
/// </summary>
internal static class SdkInternals
{
    private static readonly Lazy<bool> IsSupported = new(TryOut);

    public static void Require()
    {
        if (!IsSupported.Value)
        {
            throw new NotSupportedException(
                "With this version of the OpenTelemetry SDK, data could pass the rules unseen. "
                + "Update Rulec.OpenTelemetry.");
        }
    }

    /// <summary>Has the SDK put a processor ahead of all others, in whatever order they are added.</summary>
    public static void PutFirst<TItem>(BaseProcessor<TItem> processor) =>
        Processors<TItem>.SetWeight(processor, int.MinValue);

    /// <summary>The scopes that exporters will get, in a list that may be changed. Call it once for a record.</summary>
    public static List<object?>? TakeScopes(LogRecord record)
    {
        BufferScopes(record);
        return BufferedScopes(record);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "BufferLogScopes")]
    private static extern void BufferScopes(LogRecord record);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "ScopeStorage")]
    private static extern ref List<object?>? BufferedScopes(LogRecord record);

    private static bool TryOut()
    {
        try
        {
            var trial = new Trial();
            using ServiceProvider services = new ServiceCollection()
                .AddLogging(logging => logging.AddOpenTelemetry(sdk =>
                {
                    sdk.IncludeScopes = true;
                    sdk.AddProcessor(trial.Exporter).AddProcessor(trial);
                }))
                .BuildServiceProvider();
            ILogger logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(Trial));
            using IDisposable? scope = logger.BeginScope(nameof(Trial));
            logger.Log(LogLevel.Critical, default, "", exception: null, static (text, _) => text);
            return !trial.HasFailed;
        }
        catch (Exception problem) when (problem is MissingMemberException or AggregateException)
        {
            // A logger wraps what its providers throw.
            return false;
        }
    }

    private static class Processors<TItem>
    {
        [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_PipelineWeight")]
        public static extern void SetWeight(BaseProcessor<TItem> processor, int weight);
    }

    /// <summary>A gate that removes the scopes of a record, and does not pass it on.</summary>
    private sealed class Trial : CompositeProcessor<LogRecord>
    {
        public Trial()
            : base([new Probe<LogRecord>()])
        {
            Exporter = new Witness(this);
            PutFirst(this);
        }

        public BaseProcessor<LogRecord> Exporter { get; }

        public bool HasFailed { get; private set; }

        public override void OnEnd(LogRecord data)
        {
            TakeScopes(data)?.Clear();
            data.ForEachScope(static (_, trial) => trial.HasFailed = true, this);
        }

        private sealed class Witness(Trial trial) : BaseProcessor<LogRecord>
        {
            public override void OnEnd(LogRecord data) => trial.HasFailed = true;
        }
    }
}
