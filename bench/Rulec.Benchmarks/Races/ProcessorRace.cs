using Rulec.Telemetry;

namespace Rulec.Benchmarks.Races;

/// <summary>The same edits of a span, by an <c>attributes</c> processor and by a <c>transform</c>.</summary>
internal static class ProcessorRace
{
    public const string Attributes = "`attributes`";
    public const string Transform = "`transform`";

    private const string Actions = """
        attributes:
          exclude: {match_type: strict, span_names: [ping]}
          actions:
            - {key: env, value: prod, action: insert}
            - {key: region, value: north, action: upsert}
            - {key: user, value: hidden, action: update}
            - {key: route, from_attribute: path, action: upsert}
            - {key: password, action: delete}
        """;

    private const string Statements = """
        transform:
          trace_statements:
            - conditions: [span.name != "ping"]
              statements:
                - set(span.attributes["env"], "prod") where span.attributes["env"] == nil
                - set(span.attributes["region"], "north")
                - set(span.attributes["user"], "hidden") where span.attributes["user"] != nil
                - set(span.attributes["route"], span.attributes["path"])
                - delete_key(span.attributes, "password")
        """;

    public static Race Race => new(
        RaceKind.Processor, "attributes processor", () => [Enter(Attributes, Actions), Enter(Transform, Statements)]);

    private static Entrant Enter(string name, string yaml) => Entrant.Changing(
        name,
        new Contender(
            RuleCompiler.Compile(yaml, Dialect.Ottl).Mutator,
            items => string.Concat(items.Select(item => item.Span.Attributes))),
        [.. Enumerable.Range(0, Workload.ItemCount).Select(CreateItem)]);

    private static Context CreateItem(int index)
    {
        var span = new SpanData { Name = index % 10 == 0 ? "ping" : "GET /cart" };
        span.Attributes["method"] = "GET";
        span.Attributes["path"] = "/cart";
        span.Attributes["user"] = $"user{index}";
        span.Attributes["password"] = "secret";
        return new Context { Span = span };
    }
}
