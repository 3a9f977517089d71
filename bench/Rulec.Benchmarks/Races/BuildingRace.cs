using System.Text;
using System.Text.Json;
using Rulec.Benchmarks.Peers;
using Rulec.Benchmarks.Workloads;

namespace Rulec.Benchmarks.Races;

/// <summary>One rule, with the building of its input inside the timing.</summary>
internal static class BuildingRace
{
    public const string Rule = "/status >= 200 and /status < 300";

    private static readonly PeerRule ForPeers = new("Status >= 200 && Status < 300", LikeSql: "")
    {
        Typed = Rule,
        Lambda = static item => item.Status is >= 200 and < 300,
    };

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web);

    private static readonly FieldKey Status = new("status");
    private static readonly FieldKey Method = new("method");
    private static readonly FieldKey Service = new("service");
    private static readonly FieldKey Bytes = new("bytes");
    private static readonly FieldKey Level = new("level");
    private static readonly FieldKey Duration = new("duration_ms");

    public static Race Race => new(RaceKind.Building, "building the input", Enter);

    private static Entrant[] Enter()
    {
        var random = new Random(1);
        byte[][] lines = [.. Enumerable.Range(0, Workload.ItemCount).Select(_ => CreateLine(random))];
        Request[] requests = Array.ConvertAll(lines, line => Request.FromEvent(Context.FromJson(line)));
        Func<Context, bool> rule = RuleCompiler.Compile(Rule, Dialect.DataPrepper).Predicate;
        Func<NamedFields, bool> named = PeerEntrants.CompileExpresso<NamedFields>(ForPeers.OverNamedFields);
        Func<StatusOnly, bool> typed = PeerEntrants.CompileExpresso<StatusOnly>(ForPeers.OverRequest);
        Func<Request, bool> onClass = RuleCompiler.Compile<Request>(Rule, Dialect.DataPrepper).Predicate;
        Func<ReadOnlySpan<byte>, bool> onBytes = RuleCompiler.Compile(Rule, Dialect.DataPrepper).JsonPredicate;
        var filled = new Context();
        var loaded = new Context();
        return
        [
            Entrant.Testing("Rulec: the object itself", onClass, requests),
            Entrant.Testing("Rulec: 6 fields set on one `Context`", item => rule(Fill(filled, item)), requests),
            Entrant.Testing("Rulec: 6 fields set on a new `Context`", item => rule(Fill(new(), item)), requests),
            Entrant.Testing(
                "DynamicExpresso: 6 fields in a new `Dictionary`",
                item => named(new NamedFields(item.ToDictionary())),
                requests),
            Entrant.Testing("Rulec: `JsonPredicate` on 10 fields", line => onBytes(line), lines),
            Entrant.Testing("Rulec: `LoadJson` of 10 fields", line => rule(Load(loaded, line)), lines),
            Entrant.Testing(
                "DynamicExpresso: `JsonSerializer` keeping 1 of 10 fields",
                line => typed(JsonSerializer.Deserialize<StatusOnly>(line, Json)!),
                lines),
        ];
    }

    private static byte[] CreateLine(Random random) => Encoding.UTF8.GetBytes(Events.Create(random).Event.ToString());

    private static Context Fill(Context context, Request request)
    {
        ValueMap fields = context.Event;
        fields[Status] = request.Status;
        fields[Method] = request.Method;
        fields[Service] = request.Service;
        fields[Bytes] = request.Bytes;
        fields[Level] = request.Level;
        fields[Duration] = request.Duration;
        return context;
    }

    private static Context Load(Context context, byte[] line)
    {
        context.LoadJson(line);
        return context;
    }

    private sealed record StatusOnly(long Status);
}
