using System.Text.Json.Serialization;
using Rulec.Runtime.Objects;

namespace Rulec;

[JsonConverter(typeof(ValueJsonConverter))]
public readonly partial struct Value
{
    /// <summary>
    /// Copies any object. Times, durations, addresses and byte arrays keep their kinds, a dictionary becomes a map, and
    /// another collection a list. Any other object becomes its JSON, as System.Text.Json's web defaults write it.
    /// </summary>
    /// <exception cref="ArgumentException">The object has no JSON, as when it holds itself.</exception>
    public static Value From(object? value)
    {
        var walk = ObjectWalk.Alone();
        Value copy = new ObjectReader(walk, options: null) { KnowsTimes = true, KnowsBytes = true }.Read(value);
        return walk.Failure is { } failure ? throw new ArgumentException(failure, nameof(value)) : copy;
    }

    /// <summary>
    /// Copies the value to plain objects: null, <c>bool</c>, <c>long</c>, <c>ulong</c>, <c>double</c>, <c>string</c>,
    /// <c>byte[]</c>, <c>DateTimeOffset</c>, <c>TimeSpan</c>, <c>IPAddress</c>, <c>IPNetwork</c>, and lists and
    /// dictionaries of those. A secret gives its masked text.
    /// </summary>
    public object? ToObject() => Kind switch
    {
        ValueKind.Null => null,
        ValueKind.Bool => AsBool(),
        ValueKind.Int => AsInt(),
        ValueKind.UInt => AsUInt(),
        ValueKind.Double => AsDouble(),
        ValueKind.Bytes => AsBytes(),
        ValueKind.List => AsList().ConvertAll(item => item.ToObject()),
        ValueKind.Map => AsMap().ToDictionary(entry => entry.Key, entry => entry.Value.ToObject()),
        ValueKind.Time => DateTimeOffset.UnixEpoch.AddTicks((long)(ExactTime / TimeSpan.NanosecondsPerTick)),
        ValueKind.Duration => TimeSpan.FromTicks(AsDuration() / TimeSpan.NanosecondsPerTick),
        ValueKind.IP => AsIP(),
        ValueKind.Subnet => AsSubnet(),
        _ => _reference!.ToString(),
    };
}
