using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Rulec.Tests.Support;

namespace Rulec.Tests.Services;

internal sealed class SpanTests(Backend backend) : ServiceFixture(backend)
{
    private const string HideUser = """set(spanevent.attributes["user"], "?") where spanevent.name == "login" """;

    private const string DropAndRedact = """
        filter:
          trace_conditions:
            - span.name == "health"
        transform:
          trace_statements:
            - replace_all_patterns(span.attributes, "value", "\\b\\d{12}(\\d{4})\\b", "****$$1")
        """;

    [Test]
    public void TheOtlpExporterSendsNeitherADroppedSpanNorASecret([Values] bool isExporterFirst)
    {
        using var receiver = new OtlpReceiver();
        using var source = new ActivitySource(RuleName);
        string path = Write(DropAndRedact, "yaml");
        TracerProviderBuilder builder =
            Sdk.CreateTracerProviderBuilder().AddSource(RuleName).SetErrorStatusOnException();
        using TracerProvider provider = isExporterFirst
            ? builder.AddOtlpExporter(receiver.For("traces")).AddRulec(path, Options).Build()
            : builder.AddRulec(path, Options).AddOtlpExporter(receiver.For("traces")).Build();

        source.StartActivity("health")!.Dispose();
        source.StartActivity("pay")!
            .AddTag("card", "none")
            .AddTag("card", Card)
            .AddTag("note", $"card {Card}")
            .AddException(new InvalidOperationException($"bad {Card}"))
            .AddLink(new ActivityLink(default, new() { ["cards"] = new[] { Card } }))
            .SetStatus(ActivityStatusCode.Error, $"refused {Card}")
            .Dispose();
        source.StartActivity("old")!
            .SetTag("otel.status_code", "ERROR")
            .SetTag("otel.status_description", Card)
            .Dispose();
        provider.ForceFlush();

        Assert.That(
            receiver.Received,
            Does.Contain("card ****4444").And.Contain("bad ****4444").And.Contain("refused ****4444"));
        Assert.That(receiver.Received, Does.Not.Contain("health").And.Not.Contain(Card));
        Assert.That(Counts(), Is.EqualTo((3d, 3d, 0d)));
    }

    [Test]
    public void AConditionDropsASpan()
    {
        using TestService service = OnSpans("""span.attributes["route"] == "/healthz" """);

        service.Span("a", span => span.SetTag("route", "/healthz"));
        Activity kept = service.Span("b");

        Assert.That(service.Spans, Is.EqualTo(new[] { kept }));
        Assert.That(Counts(), Is.EqualTo((2d, 1d, 0d)));
    }

    [TestCase("""span.kind == SPAN_KIND_INTERNAL and IsRootSpan() and span.flags > 256""")]
    [TestCase("""span.attributes["int"] == 7 and span.attributes["list"][1] == 2.5""")]
    [TestCase("""span.attributes["uri"] == "urn:b" and span.trace_state["k"] == "v" """)]
    [TestCase("""span.status.code == STATUS_CODE_ERROR and span.status.message == "no" """)]
    [TestCase("""resource.attributes["service.name"] == "shop" and IsMatch(scope.name, "^shop ")""")]
    [TestCase("""span.end_time_unix_nano - span.start_time_unix_nano == 2000000000""")]
    [TestCase("""span.trace_id.string == span.attributes["trace"]""")]
    [TestCase("""span.span_id.string == span.attributes["span"]""")]
    [TestCase("""Len(span.events) == 1 and Len(span.links) == 1""")]
    public void ARuleSeesWhatACollectorWould(string condition)
    {
        using var service = new TestService(tracing => tracing
            .AddRulec(Write(condition), Options)
            .ConfigureResource(resource => resource.AddService("shop")));

        service.Span("a", span =>
        {
            span.SetTag("int", 7).SetTag("list", new[] { 1.5, 2.5 }).SetTag("uri", new Uri("urn:b"));
            span.SetTag("trace", span.TraceId).SetTag("span", span.SpanId).TraceStateString = "k=v";
            span.SetStatus(ActivityStatusCode.Error, "no").SetEndTime(span.StartTimeUtc.AddSeconds(2));
            span.AddEvent(new ActivityEvent("e")).AddLink(default);
        });

        Assert.That(Counts(), Is.EqualTo((1d, 1d, 0d)));
    }

    [Test]
    public void WritesReachTheSpan()
    {
        using TestService service = OnSpans("""
            set(span.name, "renamed")
            set(span.status.code, STATUS_CODE_ERROR)
            set(span.status.message, "why")
            set(span.trace_state["k"], "v")
            set(span.start_time, span.start_time - Duration("1s"))
            set(span.attributes["added"], [1, "two"])
            append(span.attributes["list"], "b")
            delete_key(span.attributes, "gone")
            """);

        Activity span = service.Span("a", span => span
            .SetTag("gone", 1).SetTag("list", new[] { "a" }).SetEndTime(span.StartTimeUtc.AddSeconds(2)));

        Assert.That(
            (span.DisplayName, span.Status, span.StatusDescription, span.TraceStateString, span.Duration.TotalSeconds),
            Is.EqualTo(("renamed", ActivityStatusCode.Error, "why", "k=v", 3d)));
        Assert.That(span.TagObjects.Select(tag => tag.Key), Is.EqualTo(new[] { "list", "added" }));
        Assert.That(span.GetTagItem("added"), Is.EqualTo(new object[] { 1L, "two" }));
        Assert.That(span.GetTagItem("list"), Is.EqualTo(new[] { "a", "b" }));
    }

    [TestCase("ottl", HideUser)]
    [TestCase("yaml", $"transform:\n  trace_statements:\n    - {HideUser}")]
    public void AnEventIsReplacedAndItsSharedTagsAreLeftAlone(string extension, string rules)
    {
        using TestService service = OnSpans(rules, extension);
        ActivityTagsCollection tags = new() { ["user"] = "ann", ["try"] = 2 };

        Activity span = service.Span("a", span => span.AddEvent(new("open")).AddEvent(new("login", tags: tags)));

        Assert.That(
            span.Events.Select(each => $"{each.Name}{string.Concat(each.Tags)}"),
            Is.EqualTo(new[] { "open", "login[user, ?][try, 2]" }));
        Assert.That(tags["user"], Is.EqualTo("ann"));
    }

    [Test]
    public void ADeletedValueLeavesTheStatusAndTheEventsButARenamedOneStays()
    {
        using TestService service = OnSpans("""
            delete_key(span.attributes, "password")
            set(span.attributes["user.name"], span.attributes["user"])
            delete_key(span.attributes, "user")
            """);

        Activity span = service.Span("a", span => span
            .SetTag("password", "hunter2").SetTag("user", "ann")
            .AddException(new InvalidOperationException("ann:hunter2"))
            .SetStatus(ActivityStatusCode.Error, "ann:hunter2"));

        Assert.That(span.StatusDescription, Is.EqualTo("ann:***"));
        Assert.That(string.Concat(span.Events.Single().Tags), Does.Contain("ann:***").And.Not.Contain("hunter2"));
    }

    [Test]
    public void OnlyTheAttributesThatARuleNamesAreTouched()
    {
        using TestService service = OnSpans("""set(span.attributes["b"], 1) where span.attributes["a"] == 5""");
        var unreadable = new Unreadable();

        Activity span = service.Span("a", span => span.SetTag("a", (short)5).SetTag("other", unreadable));

        Assert.That(span.TagObjects.Select(tag => tag.Value), Is.EqualTo(new object[] { (short)5, unreadable, 1L }));
        Assert.That(span.GetTagItem("a"), Is.TypeOf<short>());
        Assert.That(Counts(), Is.EqualTo((1d, 1d, 0d)));
    }

    [Test]
    public void AnExceptionDropsTheSpanAndStaysOutOfTheApplication()
    {
        using TestService service = OnSpans(DropAndRedact, "yaml");

        service.Span("a", span => span.SetTag("other", new Unreadable()));

        Assert.That(service.Spans, Is.Empty);
        Assert.That(service.Messages.Single(), Does.Contain(nameof(NotSupportedException)));
    }

    [TestCase("propagate", 0, 2)]
    [TestCase("ignore", 2, 2)]
    [TestCase("silent", 2, 0)]
    public void AFailureFollowsTheErrorMode(string mode, int exported, double failed)
    {
        using TestService service = OnSpans(
            $"transform:\n  error_mode: {mode}\n  trace_statements:\n    - set(span.name, Substring(span.name, 0, 99))",
            "yaml");

        service.Span(Card);
        service.Span(Card);

        Assert.That((service.Spans.Count, Count("failed")), Is.EqualTo((exported, failed)));
        Assert.That(
            service.Messages,
            Has.Count.EqualTo(Math.Sign(failed)).And.All.Contain(".yaml(4,").And.None.Contain(Card));
    }

    [Test]
    public void AStatusMessageThatTheSdkDiscardsCountsAsAFailure()
    {
        using TestService service = OnSpans("""set(span.status.message, "fine")""");

        service.Span("a");

        Assert.That((service.Spans.Count, Count("failed")), Is.EqualTo((1, 1d)));
    }

    [TestCase("ottl", "set(span.name, \"a\")\nset(resource.attributes[\"a\"], 1)", 2, 5, "'resource.attributes'")]
    [TestCase("ottl", "set(span.kind, 2)", 1, 5, "'span.kind'")]
    [TestCase("yaml", "transform:\n  trace_statements:\n    - set(scope.name, \"a\")", 3, 11, "'scope.name'")]
    [TestCase("yaml", "filter:\n  trace_conditions:\n    - spanevent.name == \"a\"", 3, 7, "'span.events'")]
    [TestCase("ottl", "spanevent.name == \"a\"", 1, 1, "cannot remove")]
    [TestCase("ottl", "set(log.body, \"a\")", 1, 1, "cannot run on traces")]
    [TestCase("dataprepper", "/a == 1", 1, 1, "cannot run on spans")]
    [TestCase("ottl", "set(span.nmae, 1)", 1, 5, "unknown path")]
    public void WhatCannotBeDoneFailsTheStart(string extension, string rules, int line, int column, string message)
    {
        Diagnostic error =
            Assert.Throws<RuleCompilationException>(() => OnSpans(rules, extension))!.Diagnostics.Single();

        Assert.That((error.Line, error.Column), Is.EqualTo((line, column)));
        Assert.That(error.Message, Does.Contain(message));
    }

    [Test]
    public void RulesForAnotherSignalAreNotRefusedButNoneForThisOneIsAWarning()
    {
        using TestService service =
            OnSpans("""transform: { metric_statements: ['set(resource.attributes["a"], 1)'] }""", "yaml");

        Assert.That(service.Messages.Single(), Does.StartWith("No rule in"));
    }

    [Test]
    public void APackedRuleRunsAndItsRefusedWriteHasAPosition()
    {
        CompiledRule Pack(string source) => Packs.SavedPack.Compile(source, OptionsFor(Dialect.Ottl), out _)!;
        using var service = new TestService(tracing => tracing.AddRulec(Pack(DropAndRedact)));

        Assert.That(service.Span("pay", span => span.SetTag("card", Card)).GetTagItem("card"), Is.EqualTo("****4444"));
        Assert.That(
            () => new TestService(tracing => tracing.AddRulec(Pack("set(span.name, \"a\")\nset(span.kind, 2)"))),
            Throws.TypeOf<RuleCompilationException>().With.Message.StartsWith("rule(2,5): error RC0401"));
    }

    [Test]
    public void RulesRunInTheOrderThatTheyWereAdded()
    {
        using var service = new TestService(tracing => tracing
            .AddRulec(Compile("""set(span.name, Concat([span.name, "1"], ""))""", Dialect.Ottl))
            .AddRulec(Compile("""set(span.name, Concat([span.name, "2"], ""))""", Dialect.Ottl)));

        Assert.That(service.Span("a").DisplayName, Is.EqualTo("a12"));
    }

    [Test]
    public void NothingIsAllocatedWhereNothingMatches()
    {
        Assume.That(Backend, Is.EqualTo(Backend.IL), "The interpreter allocates as it runs.");
        string path = Write(DropAndRedact, "yaml");
        using var with = new TestService(tracing => tracing.AddRulec(path, Options), keeps: false);
        using var without = new TestService(keeps: false);
        Action<Activity> fill =
            span => span.SetTag("route", "/cart").SetTag("status", 200).SetStatus(ActivityStatusCode.Error, "no");

        Assert.That(
            Allocation.Of(() => with.Span("a", fill)),
            Is.EqualTo(Allocation.Of(() => without.Span("a", fill))));
    }

    private sealed class Unreadable
    {
        public override string ToString() => throw new NotSupportedException();
    }
}
