using System.Text;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Rulec.Dialects;
using Rulec.Input;
using Rulec.Running;

namespace Rulec.Benchmarks;

/// <summary>
/// The time for one line of 20 fields, filtered on two as <c>rulec run</c> does it. The baseline only reads the tokens
/// of lines that are already in memory and split.
/// </summary>
public class JsonLinesBenchmarks
{
    private const int LineCount = 50_000;

    private static readonly int[] Statuses = [200, 200, 200, 200, 204, 301, 404, 500, 503];
    private static readonly string[] Services = ["checkout", "search", "payments", "catalogue"];

    private byte[] _input = null!;
    private Range[] _lines = null!;
    private CompiledRule _rule = null!;

    [Params(Dialect.DataPrepper, Dialect.Tql)]
    public Dialect Dialect { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        string[] lines = [.. Enumerable.Range(0, LineCount).Select(_ => CreateLine(random))];
        _input = Encoding.UTF8.GetBytes(string.Concat(lines));
        int end = 0;
        _lines = [.. lines.Select(line => end..(end += line.Length))];
        string root = Dialect == Dialect.DataPrepper ? "/" : "";
        _rule = RuleCompiler.Compile($"{root}status >= 500 and {root}service == \"checkout\"", Dialect);

        string expected = string.Concat(lines.Where(IsWanted));
        if (Filter(sliceLength: 0) != expected || Filter(ParallelEvents.DefaultSliceLength) != expected)
        {
            throw new InvalidOperationException("The rule kept the wrong lines.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = LineCount)]
    public int BareReader()
    {
        int tokens = 0;
        foreach (Range line in _lines)
        {
            var reader = new Utf8JsonReader(_input.AsSpan(line));
            while (reader.Read())
            {
                tokens++;
            }
        }

        return tokens;
    }

    [Benchmark(OperationsPerInvoke = LineCount)]
    public void OneCore() => Run(Stream.Null, sliceLength: 0);

    [Benchmark(OperationsPerInvoke = LineCount)]
    public void AllCores() => Run(Stream.Null, ParallelEvents.DefaultSliceLength);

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

    private string Filter(int sliceLength)
    {
        using var output = new MemoryStream();
        Run(output, sliceLength);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private void Run(Stream output, int sliceLength)
    {
        var source = new InputSource("events", () => new MemoryStream(_input));
        var session = new RunSession([source], output, TextWriter.Null) { SliceLength = sliceLength };
        Languages.Of(Dialect).Driver.Run(_rule, session);
    }
}
