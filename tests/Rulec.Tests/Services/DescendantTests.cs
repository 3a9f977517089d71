using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Services;

/// <summary>What becomes of the descendants of a dropped span.</summary>
internal sealed class DescendantTests(Backend backend) : ServiceFixture(backend)
{
    private const string DropHealth = """span.attributes["http.route"] == "/healthz" """;

    [Test]
    public async Task TheyAreExportedHoweverLateTheyStart([Values] bool setsErrorStatus)
    {
        using var service = new TestService(
            tracing => tracing.AddRulec(Write(DropHealth), Options).SetErrorStatusOnException(setsErrorStatus));

        Activity request = await Serve(service, "/healthz");

        Assert.That(Names(service), Is.EquivalentTo(new[] { "query", "work", "by context", "late" }));
        Assert.That(request.Recorded, "A call to another service would say that the trace is not sampled.");
    }

    [Test]
    public void AProcessorThatIsAddedLaterAlsoSeesADroppedSpanAsUnrecorded([Values] bool setsErrorStatus)
    {
        List<string> exported = [];
        using var source = new ActivitySource(RuleName);
        using TracerProvider provider = Sdk.CreateTracerProviderBuilder()
            .AddSource(RuleName)
            .AddRulec(Write(DropHealth), Options)
            .SetErrorStatusOnException(setsErrorStatus)
            .Build();
        source.StartActivity("first")!.Stop();

        provider.AddProcessor(TestService.ExportingSpans(span => exported.Add(span.DisplayName)));
        source.StartActivity("health")!.SetTag("http.route", "/healthz").Stop();
        source.StartActivity("pay")!.Stop();

        Assert.That(exported, Is.EqualTo(new[] { "pay" }));
    }

    [Test]
    public async Task TheyCanBeDroppedWithIt([Values] bool samplesAll)
    {
        using TestService service = Dropping(
            DropHealth, tracing => _ = samplesAll ? tracing.SetSampler(new AlwaysOnSampler()) : tracing);

        await Serve(service, "/healthz");
        Assert.That(service.Spans, Is.Empty);

        await Serve(service, "/pay");
        Assert.That(Names(service), Is.EqualTo(new[] { "query", "work", "by context", "request", "late" }));
    }

    [Test]
    public async Task ItsAncestorsAndSiblingsStay()
    {
        using TestService service = Dropping("""span.name == "work" """);

        await Serve(service, "/pay");

        Assert.That(Names(service), Is.EqualTo(new[] { "by context", "request", "late" }));
    }

    [Test]
    public async Task OnlyTheRulesWithTheOptionDropThem()
    {
        using TestService service = Dropping(
            DropHealth, tracing => tracing.AddRulec(Compile("""span.name == "work" """, Dialect.Ottl)));

        await Serve(service, "/healthz");
        await Serve(service, "/pay");

        Assert.That(Names(service), Is.EqualTo(new[] { "query", "by context", "request", "late" }));
    }

    [Test]
    public void TheyWaitNeitherLongNorPastAFlush([Values] bool flushes)
    {
        using TestService service = Dropping(DropHealth);
        using Activity? endless = service.Source.StartActivity("endless");
        service.Span("step");
        Clock.Advance(TimeSpan.FromSeconds(25));
        Assert.That(service.Spans, Is.Empty);

        if (flushes)
        {
            service.Flush();
        }
        else
        {
            Clock.Advance(TimeSpan.FromSeconds(5));
        }

        Assert.That(Names(service), Is.EqualTo(new[] { "step" }));
    }

    [Test]
    public void OneSpanHoldsOnlySoManyAndLosesNone()
    {
        using TestService service = Dropping(DropHealth);
        Activity job = service.Source.StartActivity("job")!;

        for (int step = 0; step < 600; step++)
        {
            service.Span("step");
        }

        Assert.That(service.Spans, Has.Count.EqualTo(600 - 512));
        job.Stop();
        Assert.That(service.Spans, Has.Count.EqualTo(601));
    }

    [Test]
    public async Task WhereTheyCannotBeHeldBackThatIsSaid()
    {
        using TestService service = Dropping(DropHealth, tracing => tracing.SetErrorStatusOnException());

        await Serve(service, "/healthz");

        Assert.That(Names(service), Is.EqualTo(new[] { "query", "work", "by context", "late" }));
        Assert.That(service.Messages.Single(), Does.Contain("SetErrorStatusOnException"));
    }

    private static IEnumerable<string> Names(TestService service) => service.Spans.Select(span => span.DisplayName);

    // As in ASP.NET Core, the route is known only at the end.
    private static async Task<Activity> Serve(TestService service, string route)
    {
        Activity request = service.Source.StartActivity("request", ActivityKind.Server)!;
        service.Span("work", _ => service.Span("query"));
        service.Source.StartActivity("by context", ActivityKind.Internal, request.Context)!.Stop();
        var ended = new TaskCompletionSource();
        Task background = ended.Task.ContinueWith(
            _ => service.Source.StartActivity("late")?.Stop(), TaskScheduler.Default);
        request.SetTag("http.route", route).Stop();
        ended.SetResult();
        await background;
        return request;
    }

    private TestService Dropping(string rules, Action<TracerProviderBuilder>? configure = null) => new(tracing =>
    {
        tracing.AddRulec(Write(rules), new RulecOptions { CompileOptions = CompileOptions, DropDescendants = true });
        configure?.Invoke(tracing);
    });
}
