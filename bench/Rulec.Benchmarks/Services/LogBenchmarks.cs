using System.Globalization;
using BenchmarkDotNet.Attributes;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;

namespace Rulec.Benchmarks.Services;

/// <summary>
/// The time to log one record through the SDK, with no exporter. Less that of <see cref="NoRules"/>, it is
/// the cost of the processor.
/// </summary>
public class LogBenchmarks
{
    private static readonly object Items = 3;

    private readonly List<IDisposable> _owned = [];
    private ILogger _noRules = null!;
    private ILogger _handWritten = null!;
    private ILogger _rulec = null!;
    private KeyValuePair<string, object?>[] _state = [];
    private Func<KeyValuePair<string, object?>[], Exception?, string> _formatter = null!;

    [Params("a voucher", ServiceRules.Card)]
    public string Means { get; set; } = "";

    /// <summary>Whether the application exports the formatted message, and not only its template.</summary>
    [Params(true, false)]
    public bool Formats { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        string message = $"ann@example.com paid for 3 items with {Means}";
        _formatter = (_, _) => message;
        _state =
        [
            new("User", "ann@example.com"), new("Items", Items), new("Means", Means),
            new("{OriginalFormat}", "{User} paid for {Items} items with {Means}"),
        ];
        Sink[] sinks = [new(), new(), new()];
        _noRules = Create(builder => builder.AddProcessor(sinks[0]));
        _handWritten = Create(builder => builder.AddProcessor(new Processor(sinks[1])));
        _rulec = Create(builder => builder.AddRulec(ServiceRules.Compile()).AddProcessor(sinks[2]));
        NoRules();
        HandWritten();
        Rulec();
        if (sinks[1].First != sinks[2].First)
        {
            throw new InvalidOperationException("The contenders disagree.");
        }
    }

    [GlobalCleanup]
    public void Cleanup() => _owned.ForEach(owned => owned.Dispose());

    [Benchmark]
    public void NoRules() => Emit(_noRules);

    [Benchmark(Baseline = true)]
    public void HandWritten() => Emit(_handWritten);

    [Benchmark]
    public void Rulec() => Emit(_rulec);

    private ILogger Create(Action<LoggerProviderBuilder> addRules)
    {
        ILoggerFactory factory = LoggerFactory.Create(logging => logging
            .AddOpenTelemetry(options => options.IncludeFormattedMessage = Formats)
            .Services.ConfigureOpenTelemetryLoggerProvider(addRules));
        _owned.Add(factory);
        return factory.CreateLogger("Shop");
    }

    private void Emit(ILogger logger) => logger.Log(LogLevel.Information, default, _state, null, _formatter);

    private sealed class Sink : BaseProcessor<LogRecord>
    {
        public string? First { get; private set; }

        public override void OnEnd(LogRecord data) =>
            First ??= $"{data.FormattedMessage} {data.Body} {string.Concat(data.Attributes!)}";
    }

    /// <summary>Like the rule, it looks in the arguments too, numbers included.</summary>
    private sealed class Processor(BaseProcessor<LogRecord> next) : BaseProcessor<LogRecord>
    {
        private const string TemplateKey = "{OriginalFormat}";

        public override void OnEnd(LogRecord data)
        {
#pragma warning disable CS0618
            if (data.LogLevel < LogLevel.Information)
#pragma warning restore CS0618
            {
                return;
            }

            IReadOnlyList<KeyValuePair<string, object?>> attributes = data.Attributes!;
            bool hasCard = ServiceRules.Cards.IsMatch(data.FormattedMessage ?? data.Body!);
            for (int index = 0; index < attributes.Count && !hasCard; index++)
            {
                hasCard = attributes[index].Key != TemplateKey && HasCard(attributes[index].Value);
            }

            if (hasCard)
            {
                Redact(data, attributes);
            }

            next.OnEnd(data);
        }

        private static void Redact(LogRecord data, IReadOnlyList<KeyValuePair<string, object?>> attributes)
        {
            var redacted = new List<KeyValuePair<string, object?>>(attributes.Count);
            foreach ((string key, object? value) in attributes)
            {
                redacted.Add(new(key, HasCard(value) ? Redact(value!.ToString()!) : value));
            }

            data.Body = Redact(data.Body!);
            data.FormattedMessage = data.FormattedMessage is { } message ? Redact(message) : null;
            data.Attributes = redacted;
        }

        private static string Redact(string text) => ServiceRules.Cards.Replace(text, ServiceRules.Replacement);

        private static bool HasCard(object? value)
        {
            Span<char> digits = stackalloc char[32];
            return value is string text
                ? ServiceRules.Cards.IsMatch(text)
                : value is ISpanFormattable number
                    && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture)
                    && ServiceRules.Cards.IsMatch(digits[..length]);
        }
    }
}
