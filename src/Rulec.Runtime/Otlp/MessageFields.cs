using System.Text.Json;

namespace Rulec.Runtime.Otlp;

/// <summary>Fields of the types that the telemetry model has.</summary>
internal static class MessageFields
{
    /// <summary>A copy that shares nothing, and has the unknown fields too.</summary>
    public static T Copy<T>(this Message<T> message, T original)
        where T : IMessage, new()
    {
        var writer = new OtlpWriter(isCanonical: false);
        message.Write(writer, original, original.Origin);
        var anyDepth = new JsonDocumentOptions { MaxDepth = int.MaxValue };
        var copy = new T { Origin = JsonElement.Parse(writer.Text.ToString(), anyDepth) };
        message.Read(copy, copy.Origin);
        return copy;
    }

    public static Message<T> WithAttributes<T>(this Message<T> message)
        where T : IAttributed => message
        .WithMap("attributes", item => item.Attributes)
        .WithInt(
            "droppedAttributesCount",
            Scalars.UInt32,
            item => item.DroppedAttributesCount,
            (item, value) => item.DroppedAttributesCount = value);

    public static Message<T> WithText<T>(
        this Message<T> message, string name, Func<T, string> get, Action<T, string> set) =>
        message.With(name, Scalars.String, target => get(target), (target, value) => set(target, value.AsString()));

    public static Message<T> WithInt<T>(
        this Message<T> message, string name, Codec codec, Func<T, long> get, Action<T, long> set) =>
        message.With(name, codec, target => get(target), (target, value) => set(target, value.AsInt()));

    public static Message<T> WithDouble<T>(
        this Message<T> message, string name, Func<T, double> get, Action<T, double> set) =>
        message.With(name, Scalars.Double, target => get(target), (target, value) => set(target, value.AsDouble()));

    public static Message<T> WithOptional<T>(
        this Message<T> message, string name, Func<T, double?> get, Action<T, double> set) =>
        message.With(
            name,
            Scalars.Double.Optional,
            target => get(target) is { } number ? number : Value.Null,
            (target, value) => set(target, value.AsDouble()));

    public static Message<T> WithId<T>(
        this Message<T> message, string name, Codec codec, Func<T, byte[]> get, Action<T, byte[]> set) =>
        message.With(
            name, codec, target => OtlpIds.OrEmpty(get(target)), (target, value) => set(target, value.AsBytes()));

    /// <summary>The number of a data point or an exemplar, which is in one field or the other.</summary>
    public static Message<T> WithNumber<T>(this Message<T> message, Func<T, Value> get, Action<T, Value> set) => message
        .With("asDouble", Scalars.Double.Optional, target => get(target).IsDouble ? get(target) : Value.Null, set)
        .With("asInt", Scalars.Int64.Optional, target => get(target).IsInt ? get(target) : Value.Null, set);

    public static Message<T> WithCounts<T>(this Message<T> message, string name, Func<T, List<long>> get) =>
        message.With(
            name,
            Scalars.UInt64.Repeated(),
            target => get(target).ConvertAll(count => (Value)count),
            (target, counts) => get(target).AddRange(counts.AsList().Select(count => count.AsInt())));

    public static Message<T> WithBounds<T>(this Message<T> message, string name, Func<T, List<double>> get) =>
        message.With(
            name,
            Scalars.Double.Repeated(),
            target => get(target).ConvertAll(bound => (Value)bound),
            (target, bounds) => get(target).AddRange(bounds.AsList().Select(bound => bound.AsDouble())));
}
