using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;

namespace Rulec.Telemetry;

/// <summary>
/// An OTLP export request of logs, traces or metrics. What no rule changes is written as it was read, unknown fields
/// included. Use it on one thread at a time.
/// </summary>
public sealed class OtlpRequest
{
    private readonly Dictionary<Signal, List<ResourceData>> _resources = new()
    {
        [Signal.None] = [],
        [Signal.Logs] = [],
        [Signal.Traces] = [],
        [Signal.Metrics] = [],
    };

    private readonly JsonElement _origin;

    private OtlpRequest(JsonElement json)
    {
        _origin = json;
        RequestMessages.Request.Read(this, json);
        Signal = _resources.Where(entry => entry.Value.Count > 0).ToArray() switch
        {
            [] => Signal.None,
            [var only] => only.Key,
            _ => throw new JsonException("not valid OTLP: a request holds only one of logs, traces and metrics"),
        };
        Resources = _resources[Signal];
    }

    /// <summary>What the request holds; <see cref="Signal.None"/> if it had no resources.</summary>
    internal Signal Signal { get; }

    internal List<ResourceData> Resources { get; }

    /// <summary>Reads a request from OTLP/JSON.</summary>
    /// <exception cref="JsonException">The text is not one such request.</exception>
    public static OtlpRequest FromJson(string json) => FromJson(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="FromJson(string)"/>
    public static OtlpRequest FromJson(ReadOnlySpan<byte> utf8Json)
    {
        ReadOnlySpan<byte> byteOrderMark = Encoding.UTF8.Preamble;
        var json = JsonElement.Parse(
            utf8Json.StartsWith(byteOrderMark) ? utf8Json[byteOrderMark.Length..] : utf8Json,
            new JsonDocumentOptions { MaxDepth = JsonValueReader.MaxDepth });
        return json.ValueKind == JsonValueKind.Object ? new OtlpRequest(json) : throw new JsonException("expected a JSON object");
    }

    /// <summary>The request as OTLP/JSON, on one line.</summary>
    public string ToJson() => Write(new OtlpWriter(isCanonical: false));

    /// <summary>The same text for all requests that are equal as OTLP messages.</summary>
    internal string ToCanonicalJson() => Write(new OtlpWriter(isCanonical: true));

    internal List<ResourceData> ResourcesOf(Signal signal) => _resources[signal];

    private string Write(OtlpWriter writer)
    {
        RequestMessages.Request.Write(writer, this, _origin);
        return writer.Text.ToString();
    }
}
