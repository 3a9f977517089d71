using System.Text;
using CsCheck;
using Rulec.Files;
using Rulec.Telemetry;
using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;
using static Rulec.Tests.Otlp.Proto;

namespace Rulec.Tests.Otlp;

internal sealed class ParallelRequestTests(Backend backend) : BackendFixture(backend)
{
    private const string Zipkin = """{"traceId":"1","id":"1"}""";

    private const string Rules = """
        transform:
          error_mode: MODE
          log_statements: ['set(log.attributes["n"], ParseJSON(log.body))']
          trace_statements: ['set(span.name, "seen")']
        """;

    private static readonly Gen<byte[]> Valid = Gen.Frequency(
        (6, Gen.Int[0, 999].Select(number => Log(Body($"[{number}]")))),
        (1, Gen.OneOfConst(Log(Body("not JSON")), Log(Body("[]"), Attribute("n", "1"), Attribute("n", "2")), [])));

    private static readonly Gen<byte[]> Frames = Gen.Frequency(
        (6, Valid), (1, Gen.OneOfConst(Request(Body("[]")), Request(Fixed(7, 1)), Log(Body("a"))[..^1], Utf8(9, "?"))))
        .Array[0, 120].Select(requests => Framed(requests));

    private static readonly Gen<byte[]> Lines = Gen.Frequency(
        (6, Valid.Select(request => OtlpRequest.FromProtobuf(request, OtlpSignal.Logs).ToJson())),
        (1, Gen.OneOfConst("""{"a":1}""", "  {}", "  oops", """{"resourceLogs":[""", "]}", Zipkin)))
        .Array[0, 120].Select(lines => Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    [Test]
    public void SeveralCoresGiveWhatOneDoes([Values("ignore", "propagate")] string mode)
    {
        CompiledRule rule = RuleCompiler.Compile(
            Rules.Replace("MODE", mode, StringComparison.Ordinal),
            OptionsFor(Dialect.Ottl) with { FileName = "a.yaml" });
        Gen<string?> formats = Gen.OneOfConst(null, "json", "protobuf");

        Gen.Select(Gen.OneOf(Frames, Lines).Array[1, 2], formats, Gen.Int[1, 500]).Check(samples: 25, sample =>
        {
            (byte[][] files, string? format, int sliceLength) = sample;

            Assert.That(Run(rule, files, format, sliceLength), Is.EqualTo(Run(rule, files, format, sliceLength: 0)));
        });
    }

    private static (string Output, string Log) Run(CompiledRule rule, byte[][] files, string? format, int sliceLength)
    {
        using var output = new MemoryStream();
        using var log = new StringWriter();
        InputSource[] inputs = Array.ConvertAll(files, file => new InputSource("input", () => new MemoryStream(file)));
        var session = new RunSession(inputs, output, log) { OutputFormat = format, SliceLength = sliceLength };
        DialectDrivers.Of(Dialect.Ottl).Run(rule, session);
        session.Complete();
        return (Encoding.Latin1.GetString(output.ToArray()), log.ToString());
    }
}
