using System.Diagnostics;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Services;

/// <summary>The real SDK and its OTLP exporters, which send a batch to a loopback listener when asked to.</summary>
internal sealed class WiredService : IDisposable
{
    private readonly OtlpReceiver _receiver = new();
    private readonly TestService _service;

    public WiredService(
        Action<TracerProviderBuilder>? tracing = null,
        Action<LoggerProviderBuilder>? logging = null,
        bool formats = false)
    {
        _service = new TestService(AddToTraces, AddToLogs, keeps: false, formats);

        void AddToTraces(TracerProviderBuilder traces)
        {
            tracing?.Invoke(traces);
            traces.AddOtlpExporter("traces", _receiver.For("traces"));
        }

        void AddToLogs(LoggerProviderBuilder logs)
        {
            logging?.Invoke(logs);
            logs.AddOtlpExporter("logs", (exporter, processor) =>
            {
                _receiver.For("logs")(exporter);
                processor.BatchExportProcessorOptions.ScheduledDelayMilliseconds = OtlpReceiver.BatchDelay;
            });
        }
    }

    public ILogger Logger => _service.Logger;

    public ActivitySource Source => _service.Source;

    /// <inheritdoc cref="OtlpReceiver.Items"/>
    public string[] Export()
    {
        _service.Flush();
        return _receiver.Items;
    }

    /// <inheritdoc cref="OtlpReceiver.Received"/>
    public string ExportBytes()
    {
        _service.Flush();
        return _receiver.Received;
    }

    public void Dispose()
    {
        _service.Dispose();
        _receiver.Dispose();
    }
}
