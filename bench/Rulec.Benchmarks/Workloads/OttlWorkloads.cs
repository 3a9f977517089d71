using System.Text.RegularExpressions;
using Rulec.Benchmarks.Peers;
using Rulec.Telemetry;

namespace Rulec.Benchmarks.Workloads;

internal static partial class OttlWorkloads
{
    private static readonly CompileOptions Options = new() { Dialect = Dialect.Ottl, OttlContext = ItemLevel.Log };

    private static readonly FieldKey StatusCode = new("http.status_code");
    private static readonly FieldKey ServiceName = new("service.name");
    private static readonly FieldKey Method = new("http.method");
    private static readonly FieldKey Route = new("http.route");
    private static readonly FieldKey Environment = new("env");

    public static IEnumerable<Workload> All =>
    [
        new PredicateWorkload(
            "ottl condition",
            """attributes["http.status_code"] >= 500 and resource.attributes["service.name"] == "checkout" """,
            Options)
        {
            CreateItem = CreateLog,
            HandWritten = static context =>
                context.Log.Attributes[StatusCode].TryGetInt(out long status) && status >= 500
                && context.Resource.Attributes[ServiceName].TryGetString(out string? service) && service == "checkout",
            ForPeers = new PeerRule(
                "Status >= 500 && Service == \"checkout\"", "Status >= 500 and Service = 'checkout'")
            {
                Read = Request.FromLog,
                Typed = """status >= 500 and service == "checkout" """,
                Lambda = static item => item.Status >= 500 && item.Service == "checkout",
            },
        },
        new PredicateWorkload(
            "ottl IsMatch", """IsMatch(attributes["http.route"], "^/api/v[0-9]+/admin/.*")""", Options)
        {
            CreateItem = CreateLog,
            HandWritten = static context =>
                context.Log.Attributes[Route].TryGetString(out string? route) && AdminRoute.IsMatch(route),
        },
        new MutatorWorkload(
            "ottl set", """set(attributes["env"], "prod") where attributes["http.method"] == "POST" """, Options)
        {
            CreateItem = CreateLog,
            HandWritten = static () => new Contender(MarkPosts, DescribeAttributes),
            Outcome = static (_, items) => DescribeAttributes(items),
        },
    ];

    [GeneratedRegex("^/api/v[0-9]+/admin/.*")]
    private static partial Regex AdminRoute { get; }

    private static Action<Context> MarkPosts => static context =>
    {
        ValueMap attributes = context.Log.Attributes;
        if (attributes[Method].TryGetString(out string? method) && method == "POST")
        {
            attributes[Environment] = "prod";
        }
    };

    private static string DescribeAttributes(Context[] items) =>
        string.Join('\n', items.Select(item => item.Log.Attributes));

    /// <summary>
    /// A log record with ten attributes. Its strings are copies, as they would be if they had been read.
    /// </summary>
    private static Context CreateLog(Random random)
    {
        string Pick(params string[] choices) => new(choices[random.Next(choices.Length)].AsSpan());

        var context = new Context { Log = new LogData { Body = "request served" } };
        context.Resource.Attributes["host.name"] = Pick("web-1", "web-2");
        context.Resource.Attributes["service.name"] = Pick("checkout", "cart", "search");

        ValueMap attributes = context.Log.Attributes;
        attributes["client.address"] = Pick("10.0.0.7", "10.0.3.21");
        attributes["http.scheme"] = Pick("https");
        attributes["http.method"] = Pick("GET", "POST", "PUT");
        attributes["http.route"] =
            Pick("/api/v1/admin/users", "/api/v2/orders/{id}", "/api/v12/admin/keys", "/healthz");
        attributes["http.response_size"] = random.Next(100_000);
        attributes["http.status_code"] = random.GetItems([200, 204, 404, 500, 503], 1)[0];
        attributes["duration_ms"] = random.NextDouble() * 500;
        attributes["user.id"] = Pick("ann", "bob");
        attributes["retry"] = random.Next(2) == 0;
        attributes["region"] = Pick("eu-west-1", "us-east-2");
        return context;
    }
}
