namespace Rulec.Benchmarks.Peers;

/// <summary>An item as an object whose type is known when the rule is compiled. Nested fields are flattened.</summary>
public sealed record Request(long Status, string Method, string Service, long Bytes)
{
    public string Level { get; init; } = "";

    public long Duration { get; init; }

    public static Request FromEvent(Context context)
    {
        ValueMap fields = context.Event;
        string service = fields["service"].AsMap()["name"].AsString();
        return new Request(fields["status"].AsInt(), fields["method"].AsString(), service, fields["bytes"].AsInt())
        {
            Level = fields["level"].AsString(),
            Duration = fields["duration_ms"].AsInt(),
        };
    }

    public static Request FromLog(Context context) => new(
        context.Log.Attributes["http.status_code"].AsInt(),
        context.Log.Attributes["http.method"].AsString(),
        context.Resource.Attributes["service.name"].AsString(),
        context.Log.Attributes["http.response_size"].AsInt());

    public Dictionary<string, object> ToDictionary() => new()
    {
        [nameof(Status)] = Status,
        [nameof(Method)] = Method,
        [nameof(Service)] = Service,
        [nameof(Bytes)] = Bytes,
        [nameof(Level)] = Level,
        [nameof(Duration)] = Duration,
    };
}

/// <summary>An item whose fields are known only at run time, as those of a <see cref="Context"/> are.</summary>
public sealed class NamedFields(Dictionary<string, object> fields)
{
    public long Number(string name) => (long)fields[name];

    public string Text(string name) => (string)fields[name];
}
