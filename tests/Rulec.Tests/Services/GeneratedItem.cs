using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Microsoft.Extensions.Logging;

namespace Rulec.Tests.Services;

/// <summary>A log call or a span, with some digits in a value of some .NET type, in some place.</summary>
/// <param name="Place">Where the value goes.</param>
/// <param name="Leaf">The value that holds the digits.</param>
/// <param name="Wrappers">The collections and objects around it, the innermost first.</param>
/// <param name="Bystander">Another value of the item, which holds no secret.</param>
/// <param name="HasSecret">Whether the digits are the secret.</param>
internal sealed record GeneratedItem(string Place, string Leaf, string[] Wrappers, object? Bystander, bool HasSecret)
{
    public const string Secret = "4111222233334444";

    private const string Harmless = "4111";

    private static readonly Dictionary<string, Func<Digits, object>> Leaves = new()
    {
        ["string"] = digits => $"card {digits.Text}.",
        ["decimal"] = digits => decimal.Parse(digits.Text, CultureInfo.InvariantCulture),
        ["ulong"] = digits => ulong.Parse(digits.Text, CultureInfo.InvariantCulture),
        ["BigInteger"] = digits => BigInteger.Parse(digits.Text, CultureInfo.InvariantCulture),
        ["Uri"] = digits => new Uri($"urn:card:{digits.Text}"),
        ["bytes"] = digits => Encoding.UTF8.GetBytes($"é {digits.Text}"),
        ["JsonNode"] = digits => new JsonObject { ["card"] = digits.Text },
        ["Exception"] = digits => new FormatException(digits.Text),
        ["key"] = digits => new Dictionary<string, bool> { [digits.Text] = true },
        ["mutable"] = digits => digits,
        ["StringBuilder"] = digits => digits.Follow(
            new StringBuilder(digits.Text), (text, now) => text.Append(' ').Append(now)),
        ["string[]"] = digits => digits.Follow(new[] { "a", digits.Text }, (items, now) => items[0] = now),
        ["Dictionary<string, string>"] = digits => digits.Follow(
            new Dictionary<string, string> { ["card"] = digits.Text }, (pairs, now) => pairs["more"] = now),
    };

    private static readonly Dictionary<string, Func<object, object>> Collections = new()
    {
        ["object[]"] = value => new[] { 1, value, null },
        ["List"] = value => new List<object> { value },
        ["ImmutableArray"] = value => ImmutableArray.Create(value),
        ["Dictionary"] = value => new Dictionary<string, object?> { ["a"] = value, ["b"] = 2.5f },
        ["ConcurrentDictionary"] = value => new ConcurrentDictionary<int, object> { [7] = value },
        ["Hashtable"] = value => new Hashtable { ["a"] = value },
        ["pairs"] = value => new List<KeyValuePair<string, object?>> { new("a", 1), new("b", value) },
        ["tuple"] = value => (1, value),
        ["anonymous"] = value => new { Inner = value },
    };

    private static readonly Dictionary<string, Action<WiredService, object, object?>> Places = new()
    {
        ["argument"] = (service, value, other) => service.Logger.LogInformation("{Other} has {Value}!", other, value),
        ["padded"] = (service, value, other) => service.Logger.LogInformation("{{{Value,30}}} {Other:F}", value, 1.5),
        ["interpolated"] = (service, value, other) => service.Logger.LogInformation($"has {value}"),
        ["state"] = (service, value, other) => service.Logger.Log(
            LogLevel.Information, default, Pairs(value, other), null, (_, _) => "formatted"),
        ["scope"] = (service, value, other) =>
        {
            using IDisposable? outer = service.Logger.BeginScope("in {Outer}", other);
            using IDisposable? inner = service.Logger.BeginScope(Pairs(value, other));
            service.Logger.LogInformation("in scope {Depth}", 2);
        },
        ["repeated argument"] = (service, value, other) => service.Logger.LogInformation("{Key} {Key}", other, value),
        ["exception"] = (service, value, other) => service.Logger.LogError(
            new AggregateException(new ValueException(value)), "failed for {Other}", other),
        ["tag"] = (service, value, other) => Span(service).SetTag("other", other).SetTag("value", value).Stop(),
        ["event"] = (service, value, other) =>
            Span(service).AddEvent(new("event", tags: [.. Pairs(value, other)])).Stop(),
        ["link"] = (service, value, other) => Span(service).AddLink(new(default, [.. Pairs(value, other)])).Stop(),
        ["error"] = (service, value, other) => Span(service)
            .AddException(new ValueException(value))
            .SetStatus(ActivityStatusCode.Error, $"{value}")
            .Stop(),
        ["repeated tag"] = (service, value, other) => Span(service).AddTag("key", "first").AddTag("key", value).Stop(),
    };

    private static readonly object?[] Bystanders =
    [
        null, "", "ann", 'x', 1, 4111L, 0.1f, 2.5, true, 250.50m, HttpStatusCode.NotFound, Guid.Empty,
        DateTime.UnixEpoch, TimeSpan.FromSeconds(1), IPAddress.Loopback,
        new[] { 1, 2 }, new sbyte[] { -1 }, new[] { 'a' }, new byte[] { 255 },
    ];

    public static Gen<GeneratedItem> Any { get; } = Gen.Select(
        Gen.OneOfConst([.. Places.Keys]),
        Gen.OneOfConst([.. Leaves.Keys]),
        Gen.Frequency((3, Gen.Int[0, 1]), (1, Gen.Int[2, 5]))
            .SelectMany(depth => Gen.OneOfConst([.. Collections.Keys]).Array[depth]),
        Gen.OneOfConst(Bystanders),
        Gen.Bool,
        (place, leaf, wrappers, bystander, hasSecret) =>
            new GeneratedItem(place, leaf, wrappers, bystander, hasSecret));

    public bool IsSpan => Place is "tag" or "repeated tag" or "event" or "link" or "error";

    /// <summary>Emits the item, and gives an action that puts the secret in its value, if that can change.</summary>
    public Action Emit(WiredService service)
    {
        var digits = new Digits { Text = HasSecret ? Secret : Harmless };
        object value = Wrappers.Aggregate(Leaves[Leaf](digits), (inner, wrapper) => Collections[wrapper](inner));
        Places[Place](service, value, Bystander);
        return () => digits.Become(Secret);
    }

    public override string ToString() =>
        $"{(HasSecret ? "secret" : "harmless")} {string.Join(" in ", [Leaf, .. Wrappers, Place])} beside '{Bystander}'";

    private static Activity Span(WiredService service) => service.Source.StartActivity("span")!;

    private static Dictionary<string, object?> Pairs(object value, object? other) =>
        new() { ["other"] = other, ["value"] = value };

    private sealed class Digits
    {
        private Action<string>? _changeHolder;

        public required string Text { get; set; }

        public T Follow<T>(T holder, Action<T, string> change)
        {
            _changeHolder = now => change(holder, now);
            return holder;
        }

        public void Become(string text)
        {
            Text = text;
            _changeHolder?.Invoke(text);
        }

        public override string ToString() => Text;
    }

    private sealed class ValueException(object value) : Exception
    {
        public override string Message => $"bad {value}";
    }
}
