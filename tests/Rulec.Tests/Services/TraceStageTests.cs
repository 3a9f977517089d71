using System.Diagnostics;
using OpenTelemetry.Trace;

namespace Rulec.Tests.Services;

internal sealed class TraceStageTests(Backend backend) : ServiceFixture(backend)
{
    private const string Unchecked = "trace.has(charge).where(amount > 100) and not trace.has(check)";

    private readonly List<TraceSignal> _signals = [];

    [SetUp]
    public void ForgetSignals() => _signals.Clear();

    [Test]
    public void ATraceIsJudgedWhenItsLocalRootEnds()
    {
        using TestService service = Judging(Unchecked);

        service.Span("checked", _ => Charge(service, isChecked: true));
        Activity root = service.Span("unchecked", _ =>
        {
            Charge(service);
            Assert.That(_signals, Is.Empty);
        });

        TraceSignal signal = _signals.Single();
        Assert.That(
            (signal.RuleName, signal.TraceId, signal.IsPartial),
            Is.EqualTo(($"{RuleName}.betrace", root.TraceId, false)));
        Assert.That(
            signal.Causes.Select(span => $"{span.Name} {span.Attributes}"),
            Is.EqualTo(new[] { """charge {"amount":500}""" }));
        Assert.That((Counts(), service.Spans.Count), Is.EqualTo(((2d, 1d, 0d), 5)));
    }

    [Test]
    public void TwoVisitsOfOneTraceAreJudgedApart()
    {
        using TestService service = Judging(Unchecked);
        var caller = new ActivityContext(
            ActivityTraceId.CreateRandom(), ActivitySpanId.CreateRandom(), ActivityTraceFlags.Recorded, isRemote: true);

        Activity first = service.Source.StartActivity("first", ActivityKind.Server, caller)!;
        Charge(service);
        Activity.Current = null;
        service.Source.StartActivity("second", ActivityKind.Server, caller)!.Dispose();
        Activity.Current = first;
        service.Span("check");
        first.Dispose();

        Assert.That(Counts(), Is.EqualTo((2d, 0d, 0d)));
    }

    [Test]
    public void ASpanWhoseParentWasGivenAsAContextOrThatIsDroppedStillCounts()
    {
        using var service = new TestService(tracing => tracing
            .AddRulec(Compile("""span.name == "check" """, Dialect.Ottl))
            .AddRulec(Write(Unchecked, "betrace"), Options));

        service.Span("root", root =>
        {
            Charge(service);
            service.Source.StartActivity("check", ActivityKind.Internal, root.Context)!.Dispose();
        });

        Assert.That((Counts(), service.Spans.Count), Is.EqualTo(((1d, 0d, 0d), 2)));
    }

    [Test]
    public void ATraceThatOutgrowsTheMemoryIsJudgedInPartsThatSaySo()
    {
        using TestService service = Judging(Unchecked, maxBytes: 10_000);

        service.Span("endless", _ =>
        {
            for (int count = 0; count < 200; count++)
            {
                Charge(service);
            }
        });

        Assert.That(_signals, Has.Count.GreaterThan(10).And.All.Property(nameof(TraceSignal.IsPartial)).True);
        Assert.That(_signals.Sum(signal => signal.Causes.Count), Is.EqualTo(200));
    }

    [Test]
    public void ATraceInFlightKeepsItsVersionOfTheRule()
    {
        using TestService service = Judging(Unchecked);

        service.Span("old", _ =>
        {
            Charge(service);
            Write("trace.has(new)", "betrace");
            LetReload();
        });
        service.Span("new", _ => Charge(service));

        Assert.That(_signals.Select(signal => signal.Causes.Single().Name), Is.EqualTo(new[] { "charge", "new" }));
    }

    [Test]
    public void ACallbacksExceptionStaysOutOfTheApplication()
    {
        var options = new RulecOptions
        {
            CompileOptions = CompileOptions,
            OnSignal = _ => throw new NotSupportedException(),
        };
        using var service = new TestService(tracing => tracing.AddRulec(Write(Unchecked, "betrace"), options));

        Charge(service);

        Assert.That((Counts(), service.Spans.Count), Is.EqualTo(((1d, 1d, 1d), 1)));
    }

    private static void Charge(TestService service, bool isChecked = false)
    {
        service.Span("charge", span => span.SetTag("amount", 500).SetTag("card", Card));
        if (isChecked)
        {
            service.Span("check");
        }
    }

    private TestService Judging(string rule, long maxBytes = 1_000_000) => new(tracing => tracing.AddRulec(
        Write(rule, "betrace"),
        new RulecOptions { CompileOptions = CompileOptions, OnSignal = _signals.Add, MaxTraceBytes = maxBytes }));
}
