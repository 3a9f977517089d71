using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks.Races;

/// <summary>
/// Rules on a class, beside a lambda and the peers that compile against one; and a rule on JSON bytes.
/// </summary>
internal static partial class TypedRaces
{
    public const string Serializer = "`JsonSerializer` and a lambda";

    private const string FailedPost = """status >= 500 and method == "POST" """;

    public static IEnumerable<Race> All =>
    [
        .. from workload in AllWorkloads.All.OfType<PredicateWorkload>()
           where workload.ForPeers is not null
           select new Race(
               RaceKind.Typed, $"typed {workload.Name}", () => Enter(workload.ForPeers!, workload.CreateItems())),
        new Race(RaceKind.JsonBytes, "JSON bytes", EnterOnBytes),
    ];

    private static Entrant[] Enter(PeerRule rule, Context[] items)
    {
        Request[] requests = [.. items.Select(rule.Read)];
        Func<Request, bool> predicate = RuleCompiler.Compile<Request>(rule.Typed, rule.TypedDialect).Predicate;
        return
        [
            Entrant.Testing(RuleRaces.HandWritten, rule.Lambda, requests),
            Entrant.Testing(RuleRaces.IL, predicate, requests),
            .. PeerEntrants.For(rule, requests),
        ];
    }

    private static Entrant[] EnterOnBytes()
    {
        var random = new Random(1);
        byte[][] events = [.. Enumerable.Range(0, Workload.ItemCount).Select(_ => Compact(Events.CreateJson(random)))];
        Func<ReadOnlySpan<byte>, bool> predicate = RuleCompiler.Compile(FailedPost, Dialect.Tql).JsonPredicate;
        return
        [
            Entrant.Testing(
                Serializer,
                static json =>
                    JsonSerializer.Deserialize(json, Contracts.Default.TwoFields) is { Status: >= 500, Method: "POST" },
                events),
            Entrant.Testing(RuleRaces.IL, json => predicate(json), events),
        ];

        static byte[] Compact(string json) => Encoding.UTF8.GetBytes(Context.FromJson(json).Event.ToString());
    }

    private sealed class TwoFields
    {
        public long Status { get; set; }

        public string? Method { get; set; }
    }

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
    [JsonSerializable(typeof(TwoFields))]
    private sealed partial class Contracts : JsonSerializerContext;
}
