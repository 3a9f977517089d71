using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rulec.Tests.Typed;

// These are public, as the types of a pack must be.
public enum Priority : byte
{
    Low,
    High,
}

[JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
public enum Stage
{
    Open,

    [JsonStringEnumMemberName("on-hold")]
    OnHold,
    Shipped,
}

public record struct Money(decimal Amount, string? Currency);

public sealed record Line(string? Sku, int Count, double Price);

public sealed class Buyer
{
    public string? Tier { get; set; }

    public int? Age { get; set; }

    public Buyer? Referrer { get; set; }
}

public sealed class Order
{
    public decimal Total { get; set; }

    public int Count { get; set; }

    public long Bytes { get; set; }

    public short Shelf { get; set; }

    public ulong Serial { get; set; }

    public double Weight { get; set; }

    public float Ratio { get; set; }

    public bool IsPaid { get; set; }

    public bool? IsGift { get; set; }

    public string? Note { get; set; }

    public Guid Id { get; set; }

    public Priority Priority { get; set; }

    public Stage? Stage { get; set; }

    public Buyer? Buyer { get; set; }

    public Money Fee { get; set; }

    public Money? Discount { get; set; }

    public IReadOnlyList<string?>? Tags { get; set; }

    public IEnumerable<Line?>? Lines { get; set; }

    public IDictionary<string, int>? Stock { get; init; }

    public IReadOnlyDictionary<int, string>? Codes { get; init; }

    public object? Extra { get; set; }

    [JsonPropertyName("ship_to")]
    public string? Destination { get; set; }

    [JsonIgnore]
    public string Password { get; set; } = "secret";

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Retries { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Coupon { get; set; }

    public string Label => $"order of {Count}";
}

public sealed class Visit
{
    public DateTime At { get; set; }

    public DateTimeOffset Until { get; set; }

    public TimeSpan Took { get; set; }

    public IPAddress? Client { get; set; }

    public DateOnly Day { get; set; }

    public TimeOnly Opens { get; set; }

    public Uri? Page { get; set; }

    public char Grade { get; set; }

    public double Score { get; set; }
}

[JsonDerivedType(typeof(Card), "card")]
public class Payment
{
    public int Cents { get; set; }
}

public sealed class Card : Payment
{
    public string? Issuer { get; set; }
}

/// <summary>Has what only the serializer can describe.</summary>
public sealed class Invoice
{
    public int Number { get; set; }

    public Payment? Payment { get; set; }

    [JsonConverter(typeof(ReversingConverter))]
    public string? Code { get; set; }

    [JsonConverter(typeof(JsonStringEnumConverter))]
    public Priority? Urgency { get; set; }

    [JsonConverter(typeof(JsonStringEnumConverter))]
    public FileShare Share { get; set; }

    [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
    public long Account { get; set; }

    public Type? Kind { get; set; }

    private sealed class ReversingConverter : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            string.Concat(reader.GetString()!.Reverse());

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(string.Concat(value.Reverse()));
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(Value))]
internal sealed partial class SnakeCase : JsonSerializerContext;
