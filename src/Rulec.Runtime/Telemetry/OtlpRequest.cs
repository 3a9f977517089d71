using System.Text;
using System.Text.Json;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;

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

    /// <summary>Whether it holds data but no resources, as JSON of another kind does.</summary>
    internal bool IsForeign => Signal == Signal.None && _origin.EnumerateObject().Any(HoldsData);

    /// <summary>Reads a request from OTLP/JSON.</summary>
    /// <exception cref="JsonException">The text is not one such request.</exception>
    public static OtlpRequest FromJson(string json) => FromJson(Encoding.UTF8.GetBytes(json));

    /// <inheritdoc cref="FromJson(string)"/>
    public static OtlpRequest FromJson(ReadOnlySpan<byte> utf8Json) => FromJson(utf8Json, RuleLimits.Default);

    /// <summary>Reads a request from OTLP/JSON that is as deep as <see cref="RuleLimits.DataDepth"/> allows.</summary>
    /// <exception cref="JsonException">The text is not one such request, or is too deep.</exception>
    public static OtlpRequest FromJson(ReadOnlySpan<byte> utf8Json, RuleLimits limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        var json = JsonElement.Parse(
            Utf8Text.WithoutByteOrderMark(utf8Json),
            new JsonDocumentOptions { MaxDepth = limits.UsableDepth });
        return json.ValueKind == JsonValueKind.Object
            ? new OtlpRequest(json)
            : throw new JsonException("expected a JSON object");
    }

    /// <summary>Runs OTTL statements on each item of their context, or a Collector file on the whole request.</summary>
    /// <param name="rule">The statements or the file.</param>
    /// <param name="context">Where the errors of this run go. Those that it had are cleared.</param>
    /// <returns>
    /// False where the Collector would drop the request: all of it is filtered out, or an error propagated and left it
    /// half done.
    /// </returns>
    /// <exception cref="ArgumentException">The rule is a condition, or is not OTTL.</exception>
    public bool Apply(CompiledRule rule, Context context)
    {
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(context);
        if (rule.Dialect != Dialect.Ottl || rule.IsExpression)
        {
            throw new ArgumentException("The rule must be OTTL statements or a Collector file.", nameof(rule));
        }

        context.ClearErrors();
        context.IsDropped = false;
        context.Request = this;
        try
        {
            Run(rule.Mutator, rule.OttlContext, context);
            return !context.HasFailed && !context.IsDropped;
        }
        finally
        {
            context.Request = null;
        }
    }

    /// <summary>The request as OTLP/JSON, on one line.</summary>
    public string ToJson() => Write(new OtlpWriter(isCanonical: false));

    /// <summary>The same text for all requests that are equal as OTLP messages.</summary>
    internal string ToCanonicalJson() => Write(new OtlpWriter(isCanonical: true));

    internal List<ResourceData> ResourcesOf(Signal signal) => _resources[signal];

    private static bool HoldsData(JsonProperty field) => field.Value.ValueKind == JsonValueKind.Array
        ? field.Value.GetArrayLength() > 0
        : field.Value.ValueKind != JsonValueKind.Null;

    private static void Run(Action<Context> mutator, ItemLevel? level, Context context)
    {
        // The rule of a Collector file has no one level, and makes its own walks.
        if (level is null)
        {
            mutator(context);
            return;
        }

        for (var walk = ItemWalk.Start(context, level.Value); !context.HasFailed && walk.MoveNext();)
        {
            mutator(context);
        }
    }

    private string Write(OtlpWriter writer)
    {
        RequestMessages.Request.Write(writer, this, _origin);
        return writer.Text.ToString();
    }
}
