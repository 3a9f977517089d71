using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace Rulec.Benchmarks.Services;

/// <summary>
/// The time to start, fill and end one span in the SDK, with no exporter. Less that of <see cref="NoRules"/>, it is the
/// cost of the processor.
/// </summary>
public class SpanBenchmarks
{
    private static readonly object Status = 200;

    private readonly List<IDisposable> _owned = [];
    private ActivitySource _noRules = null!;
    private ActivitySource _handWritten = null!;
    private ActivitySource _rulec = null!;

    [Params("/cart/1234", $"/pay/{ServiceRules.Card}")]
    public string Path { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _noRules = Listen(builder => builder);
        _handWritten = Listen(builder => builder.AddProcessor(new Processor()));
        _rulec = Listen(builder => builder.AddRulec(ServiceRules.Compile()));
        if (!HandWritten().TagObjects.SequenceEqual(Rulec().TagObjects))
        {
            throw new InvalidOperationException("The contenders disagree.");
        }
    }

    [GlobalCleanup]
    public void Cleanup() => _owned.ForEach(owned => owned.Dispose());

    [Benchmark]
    public Activity NoRules() => Emit(_noRules);

    [Benchmark(Baseline = true)]
    public Activity HandWritten() => Emit(_handWritten);

    [Benchmark]
    public Activity Rulec() => Emit(_rulec);

    private ActivitySource Listen(Func<TracerProviderBuilder, TracerProviderBuilder> addRules)
    {
        var source = new ActivitySource(Guid.NewGuid().ToString());
        _owned.AddRange(source, addRules(Sdk.CreateTracerProviderBuilder().AddSource(source.Name)).Build());
        return source;
    }

    private Activity Emit(ActivitySource source)
    {
        using Activity span = source.StartActivity("GET")!;
        return span
            .SetTag("http.request.method", "GET")
            .SetTag("server.address", "shop.example.com")
            .SetTag("url.path", Path)
            .SetTag("user_agent.original", "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0")
            .SetTag("http.route", "/{page}/{id}")
            .SetTag("http.response.status_code", Status);
    }

    private sealed class Processor : BaseProcessor<Activity>
    {
        public override void OnEnd(Activity data)
        {
            if (data.GetTagItem("http.route") is "/healthz")
            {
                data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
                return;
            }

            foreach (ref KeyValuePair<string, object?> tag in data.EnumerateTagObjects())
            {
                if (tag.Value is string text && ServiceRules.Cards.IsMatch(text))
                {
                    tag = new(tag.Key, ServiceRules.Cards.Replace(text, ServiceRules.Replacement));
                }
            }

            if (data.StatusDescription is { } description)
            {
                data.SetStatus(data.Status, ServiceRules.Cards.Replace(description, ServiceRules.Replacement));
            }
        }
    }
}
