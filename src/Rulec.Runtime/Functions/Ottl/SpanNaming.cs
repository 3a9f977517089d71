using System.ComponentModel;
using Rulec.Runtime.Operations;
using Rulec.Telemetry;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>Names spans as OpenTelemetry's semantic conventions do.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpanNaming
{
    private const long Server = 2;
    private const long Client = 3;
    private const long Producer = 4;
    private const long Consumer = 5;

    private static readonly Version Oldest = new(1, 37, 0);
    private static readonly Version Newest = new(1, 43, 0);

    private readonly string? _originalNameKey;

    private SpanNaming(string? originalNameKey) => _originalNameKey = originalNameKey;

    public static SpanNaming Prepare(
        ErrorSink errors, [Literal] string semconvVersion, [Literal] string? originalSpanNameAttribute = null)
    {
        if (!IsSupported(semconvVersion))
        {
            return errors.Fail<SpanNaming>($"the version must be from {Oldest} to {Newest}");
        }

        return originalSpanNameAttribute is ""
            ? errors.Fail<SpanNaming>("the attribute for the original name needs a name")
            : new SpanNaming(originalSpanNameAttribute);
    }

    [RuleFunction(
        "set_semconv_span_name",
        Summary = "Names an HTTP, RPC, database or messaging span from its attributes, and may keep its old name in "
            + "one.",
        Example = """set_semconv_span_name("1.37.0") where span.kind == SPAN_KIND_SERVER""",
        Input = """{"name":"GET /users/12","kind":2,"attributes":[{"key":"http.method","value":"""
            + """{"stringValue":"GET"}}]}""",
        Result = """{"name":"GET","kind":2,"attributes":[{"key":"http.method","value":{"stringValue":"GET"}}]}""")]
    [OnlyIn(ItemLevel.Span, "span.kind", "span.name", "span.attributes", Writes = ["span.name", "span.attributes"])]
    public static void SetSemconvSpanName(Context context, [Spread] SpanNaming naming)
    {
        SpanData span = context.Span;
        ValueMap map = span.Attributes;
        string? name = span.Kind switch
        {
            Server => Http(map, "http.route") ?? Rpc(map) ?? Messaging(map),
            Client => Http(map, "url.template") ?? Rpc(map) ?? Database(map) ?? Messaging(map),
            Producer or Consumer => Messaging(map),
            _ => null,
        };
        if (name is null || name == span.Name)
        {
            return;
        }

        if (naming._originalNameKey is { } key)
        {
            map[key] = span.Name;
        }

        span.Name = name;
    }

    private static bool IsSupported(string text)
    {
        if (!Version.TryParse(text.TrimStart('v'), out Version? written))
        {
            return false;
        }

        var version = new Version(written.Major, written.Minor, Math.Max(0, written.Build));
        return version >= Oldest && version <= Newest;
    }

    private static string? Http(ValueMap map, string routeKey) =>
        First(map, "http.request.method", "http.method") is { } method ? Join(method, ' ', First(map, routeKey)) : null;

    private static string? Rpc(ValueMap map)
    {
        string? method = First(map, "rpc.method", "rpc.grpc.method");
        string? service = First(map, "rpc.service", "rpc.grpc.service");
        return UnderSystem(
            First(map, "rpc.system.name", "rpc.system"), service is null ? method : Join(service, '/', method ?? "*"));
    }

    private static string? Database(ValueMap map)
    {
        string? target = Join(
            First(map, "db.namespace", "db.name"), '.', First(map, "db.collection.name", "db.stored_procedure.name"));
        return UnderSystem(
            First(map, "db.system.name", "db.system"),
            First(map, "db.query.summary")
                ?? Join(First(map, "db.operation.name", "db.operation"), ' ', target ?? Address(map)));
    }

    private static string? Messaging(ValueMap map)
    {
        string? destination = map switch
        {
            _ when map["messaging.destination.temporary"] == true => "(temporary)",
            _ when map["messaging.destination.anonymous"] == true => "(anonymous)",
            _ => First(map, "messaging.destination.template", "messaging.destination.name", "messaging.destination")
                ?? Address(map),
        };
        return UnderSystem(
            First(map, "messaging.system"),
            Join(First(map, "messaging.operation.name", "messaging.operation"), ' ', destination));
    }

    private static string? Address(ValueMap map) =>
        First(map, "server.address") is { } host ? Join(host, ':', First(map, "server.port")) : null;

    /// <summary>
    /// A convention applies only where its system is named, and that is also the name of last resort.
    /// </summary>
    private static string? UnderSystem(string? system, string? name) => system is null ? null : name ?? system;

    private static string? Join(string? left, char separator, string? right) =>
        left is null || right is null ? left ?? right : $"{left}{separator}{right}";

    private static string? First(ValueMap map, params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (OttlText.Display(map[key]) is { Length: > 0 } text)
            {
                return text;
            }
        }

        return null;
    }
}
