using Microsoft.Extensions.Time.Testing;
using Rulec.Tests.Support;

namespace Rulec.Tests.Ottl;

/// <summary>What cases cannot show of the converters: the clock, the local zone and allocation.</summary>
internal sealed class ConverterTests(Backend backend) : BackendFixture(backend)
{
    private static readonly DateTimeOffset NewYear = new(2025, 1, 2, 3, 0, 0, TimeSpan.Zero);

    [TestCase("Jan  2 01:00:00", 2025)]
    [TestCase("Jan  9 02:59:59", 2025)]
    [TestCase("Jan  9 03:00:01", 2024)]
    [TestCase("Dec 31 23:59:59", 2024)]
    public void TimeWithoutAYearIsAtMostAWeekAhead(string stamp, int year) =>
        Assert.That(Evaluate($"""Year(Time("{stamp}", "%b %e %T"))""", "UTC").AsInt(), Is.EqualTo(year));

    [TestCase("Now()", "12:00 JST")]
    [TestCase("Unix(0)", "09:00 JST")]
    [TestCase("""Time("2024-03-05 14:07", "%F %R")""", "14:07 JST")]
    [TestCase("""Time("2024-03-05 14:07Z", "%F %RZ")""", "14:07 UTC")]
    [TestCase("log.time", "00:00 UTC")]
    public void TimesWithoutAZoneTakeThatOfTheClock(string time, string expected) =>
        Assert.That(Evaluate($"""FormatTime({time}, "%R %Z")""", "Asia/Tokyo").AsString(), Is.EqualTo(expected));

    [Test]
    public void Version7UuidStartsWithTheClock()
    {
        string digits = Evaluate("UUIDv7()", "UTC").AsString().Replace("-", "", StringComparison.Ordinal);

        Assert.That(digits, Does.StartWith($"{NewYear.ToUnixTimeMilliseconds():x12}7"));
    }

    [TestCase("""IsMatch(log.attributes["route"], "^/api/v[0-9]+/admin/.*")""")]
    [TestCase("""HasPrefix(log.attributes["route"], "/api") and Len(log.attributes["route"]) > 3""")]
    [TestCase("""IsInCIDR(log.attributes["peer"], ["192.168.0.0/16", "10.0.0.0/8"])""")]
    [TestCase("""Hour(Time(log.attributes["at"], "%FT%T%z") + Duration("1h")) == 15""")]
    [TestCase("""ParseSeverity(Int(log.attributes["status"]), {"error": [{"range": "5xx"}]}) == "error" """)]
    public void CommonConditionsHoldAndAllocateNothingWhenCompiled(string condition)
    {
        Func<Context, bool> holds = Compile(condition, Dialect.Ottl).Predicate;
        var context = new Context();
        context.Log.Attributes["route"] = "/api/v2/admin/users";
        context.Log.Attributes["peer"] = "10.1.2.3";
        context.Log.Attributes["at"] = "2024-03-05T14:07:09+05:30";
        context.Log.Attributes["status"] = "503";

        Assert.That(holds(context));
        if (Backend == Backend.IL)
        {
            Assert.That(Allocation.Of(() => holds(context)), Is.Zero);
        }
    }

    private Value Evaluate(string expression, string localZone)
    {
        var clock = new FakeTimeProvider(NewYear);
        clock.SetLocalTimeZone(TimeZoneInfo.FindSystemTimeZoneById(localZone));
        CompileOptions options = OptionsFor(Dialect.Ottl) with { TimeProvider = clock };
        var context = new Context();
        RuleCompiler.Compile($"""set(log.attributes["r"], {expression})""", options).Mutator(context);
        return context.Log.Attributes["r"];
    }
}
