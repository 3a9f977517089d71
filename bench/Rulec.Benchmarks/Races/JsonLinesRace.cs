using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rulec.Compiling;
using Rulec.Files;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Benchmarks.Races;

/// <summary>
/// JSON Lines as <c>rulec run</c> takes them: lines of 20 fields are filtered on two, and lines of 10 have one field
/// set and another dropped. A million of the latter are also summarized by one field. The bare reader only reads the
/// tokens of lines that are already in memory and split.
/// </summary>
internal sealed class JsonLinesRace
{
    public const string Bare = "A bare `Utf8JsonReader`";
    public const string OneCore = "`rulec run` on one core";
    public const string AllCores = "On all cores";

    private const int LineCount = 50_000;
    private const int SummarizedLineCount = 1_000_000;

    private static readonly int[] Statuses = [200, 200, 200, 200, 204, 301, 404, 500, 503];
    private static readonly string[] Services = ["checkout", "search", "payments", "catalogue"];

    private readonly byte[] _input;
    private readonly Range[] _lines;
    private readonly string _expected;
    private readonly CompiledRule _rule;

    private JsonLinesRace(
        CompiledRule rule, int lineCount, Func<Random, string> createLine, Func<string[], IEnumerable<string>> expect)
    {
        var random = new Random(1);
        string[] lines = [.. Enumerable.Range(0, lineCount).Select(_ => createLine(random))];
        _input = Encoding.UTF8.GetBytes(string.Concat(lines));
        int end = 0;
        _lines = [.. lines.Select(line => end..(end += line.Length))];
        _expected = string.Concat(expect(lines));
        _rule = rule;
    }

    public static IEnumerable<Race> All =>
    [
        Filtering("""/status >= 500 and /service == "checkout" """, Dialect.DataPrepper),
        Filtering("""status >= 500 and service == "checkout" """, Dialect.Tql),
        Create("edited lines for tql", "level = level.to_upper() | drop client", Dialect.Tql, CreateShortLine, Edit),
        new Race(RaceKind.JsonLines, "summarized lines for tql", EnterSummary),
    ];

    private static Race Filtering(string source, Dialect dialect) =>
        Create($"lines for {Languages.NameOf(dialect)}", source, dialect, CreateLine, KeepIfWanted);

    private static string KeepIfWanted(string line) => IsWanted(line) ? line : "";

    private static Race Create(
        string name, string source, Dialect dialect, Func<Random, string> createLine, Func<string, string> expect)
    {
        return new Race(RaceKind.JsonLines, name, Enter);

        Entrant[] Enter() =>
            new JsonLinesRace(
                RuleCompiler.Compile(source, dialect), LineCount, createLine, lines => lines.Select(expect))
                .Enter();
    }

    private static Entrant[] EnterSummary()
    {
        const string Source = "summarize service, n=count(), worst=max(status), total=sum(duration_ms)";
        return new JsonLinesRace(
            RuleCompiler.Compile(Source, Dialect.Tql), SummarizedLineCount, CreateShortLine, Summarize)
            .Enter();
    }

    private static IEnumerable<string> Summarize(string[] lines) => lines
        .Select(line => JsonElement.Parse(line))
        .Select(fields => (
            Service: fields.GetProperty("service").GetString(),
            Status: fields.GetProperty("status").GetInt32(),
            Duration: fields.GetProperty("duration_ms").GetDouble()))
        .GroupBy(request => request.Service)
        .Select(group => JsonSerializer.Serialize(new
        {
            service = group.Key,
            n = group.Count(),
            worst = group.Max(request => request.Status),
            total = group.Sum(request => request.Duration),
        }) + "\n");

    private static string Edit(string line)
    {
        JsonObject fields = JsonNode.Parse(line)!.AsObject();
        fields["level"] = fields["level"]!.GetValue<string>().ToUpperInvariant();
        fields.Remove("client");
        return fields.ToJsonString() + "\n";
    }

    private static string CreateShortLine(Random random) => JsonSerializer.Serialize(new
    {
        timestamp = DateTime.UnixEpoch.AddSeconds(random.Next()),
        level = random.Next(10) == 0 ? "warn" : "info",
        host = $"web-{random.Next(40)}",
        service = Services[random.Next(Services.Length)],
        path = $"/api/v2/orders/{random.Next(100_000)}",
        client = $"198.51.100.{random.Next(256)}",
        status = Statuses[random.Next(Statuses.Length)],
        duration_ms = Math.Round(random.NextDouble() * 900, 2),
        cached = random.Next(3) == 0,
        message = $"request handled by worker {random.Next(64)}",
    }) + "\n";

    private static bool IsWanted(string line)
    {
        JsonElement fields = JsonElement.Parse(line);
        return fields.GetProperty("status").GetInt32() >= 500 && fields.GetProperty("service").ValueEquals("checkout");
    }

    private static string CreateLine(Random random) => JsonSerializer.Serialize(new
    {
        timestamp = DateTime.UnixEpoch.AddSeconds(random.Next()),
        level = random.Next(10) == 0 ? "warn" : "info",
        host = $"web-{random.Next(40)}",
        region = "eu-west-1",
        trace_id = random.GetHexString(32, lowercase: true),
        span_id = random.GetHexString(16, lowercase: true),
        method = random.Next(4) == 0 ? "POST" : "GET",
        service = Services[random.Next(Services.Length)],
        path = $"/api/v2/orders/{random.Next(100_000)}",
        client = $"198.51.100.{random.Next(256)}",
        user_id = random.Next(1_000_000),
        bytes_in = random.Next(2_000),
        bytes_out = random.Next(200_000),
        status = Statuses[random.Next(Statuses.Length)],
        duration_ms = Math.Round(random.NextDouble() * 900, 2),
        cached = random.Next(3) == 0,
        retries = random.Next(3),
        version = $"1.{random.Next(20)}.0",
        agent = "Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0",
        message = $"request handled by worker {random.Next(64)}",
    }) + "\n";

    private Entrant[] Enter() =>
    [
        new(Bare, ReadTokens, _lines.Length, _expected),
        Enter(OneCore, sliceLength: 0),
        Enter(AllCores, ParallelEvents.DefaultSliceLength),
    ];

    private Entrant Enter(string name, int sliceLength)
    {
        using var output = new MemoryStream();
        Run(output, sliceLength);
        string kept = Encoding.UTF8.GetString(output.ToArray());
        return new Entrant(name, () => Run(Stream.Null, sliceLength), _lines.Length, kept);
    }

    private void ReadTokens()
    {
        foreach (Range line in _lines)
        {
            var reader = new Utf8JsonReader(_input.AsSpan(line));
            while (reader.Read())
            {
            }
        }
    }

    private void Run(Stream output, int sliceLength)
    {
        var source = new InputSource("events", () => new MemoryStream(_input));
        var session = new RunSession([source], output, TextWriter.Null) { SliceLength = sliceLength };
        DialectDrivers.Of(_rule.Dialect).Run(_rule.Renew?.Invoke() ?? _rule, session);
    }
}
