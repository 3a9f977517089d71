using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rulec.Tests.Typed;

namespace Rulec.Tests.Api;

/// <summary>Values in and out of .NET's own types.</summary>
internal sealed class ObjectValueTests
{
    private static IEnumerable<TestCaseData> Objects =>
    [
        new(null, ValueKind.Null, "null"),
        new(9.99m, ValueKind.Double, "9.99"),
        new(10m, ValueKind.Int, "10"),
        new(2.0, ValueKind.Double, "2.0"),
        new(0.1f, ValueKind.Double, "0.1"),
        new((byte)3, ValueKind.Int, "3"),
        new(ulong.MaxValue, ValueKind.UInt, "18446744073709551615"),
        new(DayOfWeek.Monday, ValueKind.Int, "1"),
        new(Stage.OnHold, ValueKind.String, "\"on-hold\""),
        new(Guid.Empty, ValueKind.String, "\"00000000-0000-0000-0000-000000000000\""),
        new(DateTimeOffset.UnixEpoch.AddSeconds(1), ValueKind.Time, "\"1970-01-01T00:00:01Z\""),
        new(TimeSpan.FromMicroseconds(1), ValueKind.Duration, "\"1000ns\""),
        new(IPAddress.Loopback, ValueKind.IP, "\"127.0.0.1\""),
        new(new byte[] { 1 }, ValueKind.Bytes, "\"AQ==\""),
        new(new List<string> { "a" }, ValueKind.List, """["a"]"""),
        new(new HashSet<int> { 1 }, ValueKind.List, "[1]"),
        new(new Dictionary<int, object?> { [1] = 2.0 }, ValueKind.Map, """{"1":2.0}"""),
        new(JsonElement.Parse("""{"a": [1, 1.0]}"""), ValueKind.Map, """{"a":[1,1.0]}"""),
        new(new JsonObject { ["a"] = 1.5m }, ValueKind.Map, """{"a":1.5}"""),
        new(new { UserName = "a", From = IPAddress.Any }, ValueKind.Map, """{"userName":"a","from":"0.0.0.0"}"""),
    ];

    [TestCaseSource(nameof(Objects))]
    public void AnyObjectBecomesAValue(object? item, ValueKind kind, string json)
    {
        var value = Value.From(item);

        Assert.That((value.Kind, value.ToString()), Is.EqualTo((kind, json)));
        Assert.That(Value.From(value.ToObject()), Is.EqualTo(value));
    }

    [Test]
    public void AnObjectThatHoldsItselfIsRefused()
    {
        var buyer = new Buyer();
        buyer.Referrer = buyer;
        ValueMap map = [];
        map["self"] = map;

        Assert.Throws<ArgumentException>(() => Value.From(buyer));
        Assert.Throws<ArgumentException>(() => Value.From(map));
    }

    [Test]
    public void AValueBecomesPlainObjects() => Assert.That(
        ((Value)Context.FromJson("""{"a": [1, 2.5, "x", true, null]}""").Event).ToObject(),
        Is.EqualTo(new Dictionary<string, object?> { ["a"] = new List<object?> { 1L, 2.5, "x", true, null } }));

    [Test]
    public void TheSerializerWritesAndReadsWhatAValueStandsFor()
    {
        const string Json = """{"a":1,"b":[2.0,"x",null]}""";
        ValueMap map = Context.FromJson(Json).Event;

        Assert.That(JsonSerializer.Serialize(map["a"]), Is.EqualTo("1"));
        Assert.That(JsonSerializer.Serialize(map), Is.EqualTo(Json));
        Assert.That(JsonSerializer.Serialize(map, SnakeCase.Default.Value), Is.EqualTo(Json));
        Assert.That(
            $"{JsonSerializer.Deserialize<ValueMap>(Json)} {JsonSerializer.Deserialize<Value>(Json)}",
            Is.EqualTo($"{Json} {Json}"));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ValueMap>("1"));
    }

    [Test]
    public void AMapHasACollectionInitializer()
    {
        Assert.That(new ValueMap { { "a", 1 } }.ToString(), Is.EqualTo("""{"a":1}"""));
        Assert.Throws<ArgumentException>(() => _ = new ValueMap { { "a", 1 }, { "a", 2 } });
    }

    [Test]
    public void AnIntegerReadsAsADouble() => Assert.That(((Value)2).AsDouble(), Is.EqualTo(2.0));

    [Test]
    public void ResetLeavesNothingOfTheLastItem()
    {
        var context = Context.FromJson("""{"a": "x"}""");
        context.Tags.Add("admin");
        context.Metadata["tenant"] = "a";
        (context.EventType, context.FileName, context.Line) = ("LOG", "a.log", "line".AsMemory());
        context.Log.Body = "secret";
        context.Trace.Add(new());
        RuleCompiler.Compile("a = a * 2 | discard", Dialect.Tql).Mutator(context);

        context.Reset();

        int[] counts = [context.Event.Count, context.Tags.Count, context.Metadata.Count, context.Trace.Count];
        Assert.That(counts.Concat([context.Line.Length, context.Errors.Count]), Is.All.Zero);
        Assert.That(new[] { context.EventType, context.FileName }, Is.All.Null);
        Assert.That((context.Log.Body.IsNull, context.IsDropped), Is.EqualTo((true, false)));
    }
}
