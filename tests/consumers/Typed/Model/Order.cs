using System.Text.Json.Serialization;

namespace Model;

[JsonConverter(typeof(JsonStringEnumConverter<Tier>))]
public enum Tier
{
    New,
    Gold,
}

public sealed record Buyer(Tier Tier, Buyer? Referrer = null);

public readonly record struct Line(string Sku, int Count);

public sealed class Order
{
    public decimal Total { get; set; }

    public Buyer? Buyer { get; init; }

    public List<Line> Lines { get; } = [];

    public Dictionary<string, object?> Labels { get; } = [];
}
