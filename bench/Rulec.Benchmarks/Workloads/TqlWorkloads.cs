using Rulec.Benchmarks.Peers;

namespace Rulec.Benchmarks.Workloads;

internal static class TqlWorkloads
{
    private const string FailedPost = """status >= 500 and method == "POST" """;

    // The statements of "tql branches".
    private const string ClassifyOperator = """
        ---
        args:
          positional: [{name: code, type: field}]
          named: [{name: into, type: field}, {name: otherwise, type: string, default: ok}]
        ---
        bits = bytes * 8
        if $code >= 500 { $into = "server" } else if $code >= 400 { $into = "client" } else { $into = $otherwise }
        """;

    private static readonly CompileOptions Options = new()
    {
        Dialect = Dialect.Tql,
        Packages = TqlPackages.Empty.And(
            "web", new Dictionary<string, string> { ["operators/classify.tql"] = ClassifyOperator }),
    };

    private static readonly FieldKey Status = new("status");
    private static readonly FieldKey Method = new("method");
    private static readonly FieldKey Env = new("env");
    private static readonly FieldKey Bytes = new("bytes");
    private static readonly FieldKey Bits = new("bits");
    private static readonly FieldKey Class = new("class");
    private static readonly FieldKey Latencies = new("latencies");

    public static IEnumerable<Workload> All =>
    [
        new PredicateWorkload("tql condition", FailedPost, Options)
        {
            CreateItem = Events.Create,
            HandWritten = static context => IsFailedPost(context.Event),
            ForPeers = new PeerRule("Status >= 500 && Method == \"POST\"", "Status >= 500 and Method = 'POST'")
            {
                Typed = FailedPost,
                Lambda = static item => item.Status >= 500 && item.Method == "POST",
            },
        },
        new PredicateWorkload("tql lambda", "latencies.count_if(ms => ms > 900) >= 2", Options)
        {
            CreateItem = CreateWithLatencies,
            HandWritten = static context => CountSlow(context.Event) >= 2,
        },
        new MutatorWorkload("tql where", $"where {FailedPost}", Options)
        {
            CreateItem = Events.Create,
            HandWritten = CountFailedPosts,
            Outcome = static (_, items) => $"{items.Sum(item => item.Outputs.Length)} passed",
        },
        Pipeline("tql set", """env = "prod" """, static context => context.Event[Env] = "prod"),
        Pipeline(
            "tql branches",
            """
            bits = bytes * 8
            if status >= 500 { class = "server" } else if status >= 400 { class = "client" } else { class = "ok" }
            """,
            static context => Classify(context.Event)),
        Pipeline(
            "tql branches in a package",
            "web::classify status, into=class",
            static context => Classify(context.Event)),
    ];

    private static MutatorWorkload Pipeline(
        string name, string source, Action<Context> handWritten) => new(name, source, Options)
        {
            CreateItem = Events.Create,
            HandWritten = () => new Contender(handWritten, Describe),
            Outcome = static (_, items) => Describe(items),
        };

    private static string Describe(Context[] items) => string.Join('\n', items.Select(item => item.Event));

    private static Contender CountFailedPosts()
    {
        int passed = 0;
        return new Contender(context => passed += IsFailedPost(context.Event) ? 1 : 0, _ => $"{passed} passed");
    }

    private static Context CreateWithLatencies(Random random)
    {
        Context context = Events.Create(random);
        context.Event[Latencies] = Enumerable.Range(0, 16).Select(_ => (Value)random.NextInt64(1000)).ToList();
        return context;
    }

    private static bool IsFailedPost(ValueMap fields) =>
        fields[Status].TryGetInt(out long status) && status >= 500
        && fields[Method].TryGetString(out string? method) && method == "POST";

    private static int CountSlow(ValueMap fields)
    {
        int count = 0;
        if (fields[Latencies].TryGetList(out List<Value>? latencies))
        {
            foreach (Value latency in latencies)
            {
                count += latency.TryGetInt(out long ms) && ms > 900 ? 1 : 0;
            }
        }

        return count;
    }

    private static void Classify(ValueMap fields)
    {
        fields[Bits] = fields[Bytes].TryGetInt(out long bytes) ? checked(bytes * 8) : Value.Null;
        fields[Class] = !fields[Status].TryGetInt(out long status) || status < 400
            ? "ok"
            : status >= 500 ? "server" : "client";
    }
}
