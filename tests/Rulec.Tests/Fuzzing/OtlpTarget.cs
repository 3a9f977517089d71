using System.Text;
using System.Text.Json;
using Rulec.Runtime.Json;
using Rulec.Runtime.Otlp;
using Rulec.Runtime.Text;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Requests;

namespace Rulec.Tests.Fuzzing;

/// <summary>
/// Reads one request, whole and in part. Both ways must accept the same bytes and give the same result, which must be
/// readable again and survive converting.
/// </summary>
internal sealed class OtlpTarget(OtlpEncoding encoding) : FuzzTarget
{
    public const string Rules = """
        processors:
          filter:
            error_mode: silent
            log_conditions: ['log.severity_number == 1']
            trace_conditions: ['spanevent.name == "x"']
            metric_conditions: ['datapoint.flags == 1']
          transform:
            error_mode: silent
            log_statements:
              - delete_key(resource.attributes, "a")
              - replace_pattern(log.body, "a", "bb")
              - set(log.body["b"], log.attributes["a"])
              - set(log.attributes["a"]["a"], log.trace_id.string)
            trace_statements:
              - replace_all_patterns(span.attributes, "value", ".", "é")
              - set(span.status.code, span.kind + 1)
            metric_statements:
              - set(datapoint.positive.offset, datapoint.scale)
              - set(datapoint.value_double, datapoint.value_double + 1.0)
              - set(datapoint.bucket_counts, [datapoint.count])
        """;

    private readonly CompiledRule _rule = RuleCompiler.Compile(Rules, new CompileOptions { FileName = "rules.yaml" });
    private readonly OtlpRequest _partial = new();

    /// <summary>Requests of each signal, with values of every kind.</summary>
    public static IEnumerable<OtlpRequest> Requests =>
        Encoding.UTF8.GetString(Inputs.For(RuleCompiler.Compile(Rules, new CompileOptions { FileName = "rules.yaml" })))
            .Split('\n')
            .Where((_, index) => index % 4 == 0)
            .Select(OtlpRequest.FromJson);

    public override Encoding SeedEncoding => encoding == OtlpEncoding.Json ? Encoding.UTF8 : Encoding.Latin1;

    public override IEnumerable<string> Seeds =>
        Requests.Select(request => SeedEncoding.GetString(request.Encode(encoding)));

    public override IEnumerable<string> Words => encoding == OtlpEncoding.Json
        ? new ReaderTarget().Words.Concat(new ReaderTarget().Operands)
        : ["\n\0", "\u0012\0", "*\0", "2\0", "\u00C2>\0", "\u009B\u0006", "\u009C\u0006", "\u0080", "\n\u0001a"];

    public override bool Run(string input) => Run(SeedEncoding.GetBytes(input));

    public override bool Run(byte[] input)
    {
        Signal[] signals = encoding == OtlpEncoding.Json ? [Signal.None] : SignalFinder.All;
        return Array.ConvertAll(signals, signal => Run(input, signal)).Contains(true);
    }

    private static string? ProblemOf(Action read)
    {
        try
        {
            read();
            return null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidDataException)
        {
            return exception.Message;
        }
    }

    private static void RequireSameMessage(string expected, string actual) => RequireSame(
        "",
        string.Join('\n', OtlpComparison.Differences(JsonValueReader.Parse(expected), JsonValueReader.Parse(actual))));

    private OtlpRequest ReadWhole(byte[] bytes, Signal signal) => encoding == OtlpEncoding.Json
        ? OtlpRequest.FromJson(bytes)
        : OtlpRequest.FromProtobuf(bytes, Enum.Parse<OtlpSignal>(signal.ToString()));

    private bool Run(byte[] input, Signal signal)
    {
        OtlpRequest? whole = null;
        RequireSame(
            ProblemOf(() => whole = ReadWhole(input, signal)) ?? "",
            ProblemOf(() => _partial.Load(input, encoding, signal)) ?? "");
        if (whole is null)
        {
            return false;
        }

        if (encoding == OtlpEncoding.Json)
        {
            JsonElement.Parse(
                Utf8Text.WithoutByteOrderMark(input), new JsonDocumentOptions { MaxDepth = RuleLimits.UsualDepth });
        }
        else
        {
            RequireSame(Convert.ToHexString(input), Convert.ToHexString(_partial.ToProtobuf()));
        }

        RequireSame($"{whole.Apply(_rule, new Context())}", $"{_partial.Apply(_rule, new Context())}");
        string expected = whole.ToCanonicalJson();
        RequireSameMessage(expected, ReadWhole(whole.Encode(encoding).ToArray(), signal).ToCanonicalJson());
        RequireSameMessage(expected, _partial.ToJson());
        if (whole.Signal != Signal.None)
        {
            OtlpSignal own = Enum.Parse<OtlpSignal>(whole.Signal.ToString());
            RequireSameMessage(expected, OtlpRequest.FromProtobuf(_partial.ToProtobuf(), own).ToJson());
        }

        return true;
    }
}
