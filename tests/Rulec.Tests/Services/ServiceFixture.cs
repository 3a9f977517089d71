using System.Diagnostics.Metrics;
using Microsoft.Extensions.Time.Testing;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

internal abstract class ServiceFixture(Backend backend) : BackendFixture(backend)
{
    protected const string Card = "4111222233334444";
    protected const string CardPattern = """ "\\b\\d{12}(\\d{4})\\b" """;

    protected const string MaskCardsInBody = $"""replace_pattern(log.body, {CardPattern}, "****$1")""";

    protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    protected TemporaryFolder Folder { get; private set; } = null!;

    protected FakeTimeProvider Clock { get; private set; } = null!;

    /// <summary>The name of this test's rule, without an extension. Counters are shared by the process.</summary>
    protected string RuleName { get; private set; } = "";

    protected CompileOptions CompileOptions => new() { Backend = Backend, TimeProvider = Clock };

    protected RulecOptions Options => new() { CompileOptions = CompileOptions };

    [SetUp]
    public void Prepare() =>
        (Folder, Clock, RuleName) = (new TemporaryFolder(), new FakeTimeProvider(), $"r{Guid.NewGuid():N}");

    [TearDown]
    public void CleanUp() => Folder.Dispose();

    /// <summary>What an instrument of Rulec's meter shows now, by its tags.</summary>
    protected static Dictionary<string, double> Measure(string name)
    {
        Dictionary<string, double> found = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if ((instrument.Meter.Name, instrument.Name) == ("Rulec", name))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, value, tags, _) => found.Add(Describe(tags), value));
        listener.SetMeasurementEventCallback<double>((_, value, tags, _) => found.Add(Describe(tags), value));
        listener.Start();
        listener.RecordObservableInstruments();
        return found;

        static string Describe(ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
            string.Join(',', tags.ToArray().Select(tag => $"{tag.Key}={tag.Value}"));
    }

    protected double Count(string counter) =>
        Measure($"rulec.rule.{counter}").Where(found => found.Key.Contains(RuleName)).Sum(found => found.Value);

    protected (double Evaluated, double Matched, double Failed) Counts() =>
        (Count("evaluated"), Count("matched"), Count("failed"));

    protected string Write(string rules, string extension = "ottl") => Folder.Write($"{RuleName}.{extension}", rules);

    protected TestService OnSpans(string rules, string extension = "ottl") =>
        new(tracing => tracing.AddRulec(Write(rules, extension), Options));

    protected TestService OnLogs(string rules, string extension = "ottl") =>
        new(logging: logging => logging.AddRulec(Write(rules, extension), Options));

    /// <summary>A service that has the same rules for its spans and its logs, and exports both over OTLP.</summary>
    protected WiredService OnTheWire(string rules, bool formats = false, string extension = "ottl")
    {
        string path = Write(rules, extension);
        return new WiredService(
            tracing: rules.Contains("span") ? tracing => tracing.AddRulec(path, Options) : null,
            logging: rules.Contains("log") ? logging => logging.AddRulec(path, Options) : null,
            formats);
    }

    /// <summary>Has every file read twice, which is what it takes to load a change.</summary>
    protected void LetReload()
    {
        Clock.Advance(Options.ReloadInterval);
        Clock.Advance(Options.ReloadInterval);
    }
}
