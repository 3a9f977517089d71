using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Services;

/// <summary>What an exporter was given of a log record, which itself goes back to a pool.</summary>
internal sealed record ExportedLog(string? Message, KeyValuePair<string, object?>[] Attributes, Exception? Exception)
{
    public required LogLevel Level { get; init; }

    public required string? Category { get; init; }

    public required string? EventName { get; init; }

    public object? this[string key] => Attributes.SingleOrDefault(pair => pair.Key == key).Value;
}

/// <summary>The real SDK, with exporters that keep what they get.</summary>
internal sealed class TestService : IDisposable
{
    private readonly OpenTelemetrySdk _sdk;

    public TestService(
        Action<TracerProviderBuilder>? tracing = null,
        Action<LoggerProviderBuilder>? logging = null,
        bool keeps = true,
        bool formats = true)
    {
        _sdk = OpenTelemetrySdk.Create(builder =>
        {
            builder.Services.AddLogging(logs => logs
                .AddProvider(new Notices(Messages))
                .SetMinimumLevel(LogLevel.Debug));
            builder.WithTracing(traces => traces.AddSource(Source.Name));
            builder.WithTracing(traces => tracing?.Invoke(traces));
            builder.WithLogging(logs => logging?.Invoke(logs), options =>
            {
                options.IncludeScopes = true;
                options.IncludeFormattedMessage = formats;
            });
            if (keeps)
            {
                builder.WithTracing(traces => traces.AddProcessor(ExportingSpans(Spans.Enqueue)));
                builder.WithLogging(logs => logs.AddProcessor(new SimpleLogRecordExportProcessor(ExporterTo(Logs))));
            }
        });
        Logger = _sdk.GetLoggerFactory().CreateLogger("Shop");
    }

    public ActivitySource Source { get; } = new($"shop {Guid.NewGuid()}");

    public ILogger Logger { get; }

    public ConcurrentQueue<Activity> Spans { get; } = [];

    /// <summary>The application's records, without Rulec's own.</summary>
    public ConcurrentQueue<ExportedLog> Logs { get; } = [];

    /// <summary>What Rulec logged.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    public LoggerProvider LoggerProvider => _sdk.LoggerProvider;

    public static BaseProcessor<Activity> ExportingSpans(Action<Activity> take) =>
        new SimpleActivityExportProcessor(new Exporter<Activity>(take));

    public static BaseExporter<LogRecord> ExporterTo(ConcurrentQueue<ExportedLog> logs) =>
        new Exporter<LogRecord>(record => Keep(record, logs));

    public Activity Span(string name, Action<Activity>? fill = null)
    {
        using Activity span = Source.StartActivity(name)!;
        fill?.Invoke(span);
        return span;
    }

    public void Flush() => Assert.That(_sdk.TracerProvider.ForceFlush() && _sdk.LoggerProvider.ForceFlush());

    public void Dispose()
    {
        _sdk.Dispose();
        Source.Dispose();
    }

    private static void Keep(LogRecord record, ConcurrentQueue<ExportedLog> logs)
    {
        if (record.CategoryName != "Rulec")
        {
            string? message = record.FormattedMessage ?? record.Body;
            logs.Enqueue(new ExportedLog(message, [.. record.Attributes ?? []], record.Exception)
            {
#pragma warning disable CS0618
                Level = record.LogLevel,
#pragma warning restore CS0618
                Category = record.CategoryName,
                EventName = record.EventId.Name,
            });
        }
    }

    internal sealed class Exporter<T>(Action<T> take) : BaseExporter<T>
        where T : class
    {
        public override ExportResult Export(in Batch<T> batch)
        {
            foreach (T item in batch)
            {
                take(item);
            }

            return ExportResult.Success;
        }
    }

    private sealed class Notices(ConcurrentQueue<string> messages) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) =>
            categoryName == "Rulec" ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
            {
                messages.Enqueue(formatter(state, exception));
            }
        }

        public void Dispose()
        {
        }
    }
}
