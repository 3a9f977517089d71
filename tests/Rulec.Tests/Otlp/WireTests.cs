using System.Text;
using Rulec.Dialects.Ottl;
using Rulec.Runtime.Json;
using Rulec.Telemetry;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Otlp;

/// <summary>Bytes that the Collector's own code wrote.</summary>
internal sealed class WireTests(Backend backend) : OtlpFixture(backend)
{
    private static readonly string[] Twins =
    [
        "logs-all-fields", "logs-empty-parts", "logs-entity-refs", "logs-repeated-key", "logs-values",
        "metrics-empty-parts", "metrics-exponential-histogram", "metrics-gauge-sum", "metrics-histogram",
        "metrics-summary", "traces-all-fields", "traces-empty-parts", "traces-values",
    ];

    private static readonly string[] ExporterForms =
        ["jsonl", "framed.pb", "framed-zstd.pb", "framed-zstd.json.bin", "native.pb.zst", "native.jsonl.zst"];

    [TestCaseSource(nameof(Twins))]
    public void EachEncodingGivesTheOther(string name)
    {
        (byte[] protobuf, byte[] json) = (Wire($"{name}.pb"), Wire($"{name}.json"));
        byte[] converted = OtlpRequest.FromJson(json).ToProtobuf();

        AssertSameJson(json, OtlpRequest.FromProtobuf(protobuf, SignalOf(name)).ToJson());
        AssertSameJson(json, OtlpRequest.FromProtobuf(converted, SignalOf(name)).ToJson());
    }

    [TestCaseSource(nameof(Twins))]
    public void WhatNoRuleChangesComesOutByteForByte(string name)
    {
        byte[] protobuf = Wire($"{name}.pb");
        string level =
            SignalOf(name) switch { OtlpSignal.Logs => "log", OtlpSignal.Traces => "span", _ => "datapoint" };

        BinaryResult result = Run($"""delete_matching_keys({level}.attributes, "^absent$")""", protobuf);

        Assert.That((result.Status, result.Error), Is.EqualTo((0, "")));
        Assert.That(result.Output, Is.EqualTo(protobuf));
        Assert.That(OtlpRequest.FromProtobuf(protobuf, SignalOf(name)).ToProtobuf(), Is.EqualTo(protobuf));
    }

    [TestCaseSource(nameof(ExporterForms))]
    public void EachFormOfTheFileExporterIsReadAndWritten(string suffix)
    {
        const string Mark = """set(log.attributes["seen"], true)""";
        byte[] file = Wire($"file-exporter-logs.{suffix}");
        string[] expected = Run(Mark, Wire("file-exporter-logs.jsonl")).Text.Split('\n')[..^1];

        BinaryResult marked = Run(Mark, file);
        string[] actual = Run(Idle, marked.Output, "--output", "json").Text.Split('\n')[..^1];

        Assert.That((marked.Status, marked.Error, actual.Length), Is.EqualTo((0, "", 3)));
        Assert.That(FormOf(marked.Output), Is.EqualTo(FormOf(file)));
        Assert.That(actual, Has.All.Contains("seen"));
        foreach ((string wanted, string found) in expected.Zip(actual))
        {
            AssertSameJson(Encoding.Latin1.GetBytes(wanted), Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(found)));
        }
    }

    [Test]
    public void AStreamInZstdUnpacksToWhatWentIn()
    {
        using Stream unpacked =
            PackedStreams.Unpack(new MemoryStream(Run(Idle, Wire("file-exporter-logs.native.pb.zst")).Output));
        using var bytes = new MemoryStream();
        unpacked.CopyTo(bytes);

        Assert.That(bytes.ToArray(), Is.EqualTo(Wire("file-exporter-logs.framed.pb")));
    }

    [Test]
    public void EveryPathFindsItsFieldWhenOnlyThatIsDecoded()
    {
        foreach (string path in StandardFields.Paths)
        {
            string source = $"""set(resource.attributes["seen"], Concat([resource.attributes["seen"], {path}], ";"))""";
            CompiledRule rule =
                RuleCompiler.Compile(source, OptionsFor(Dialect.Ottl) with { ErrorMode = ErrorMode.Ignore });
            var partial = new OtlpRequest();
            foreach (string name in Twins)
            {
                var whole = OtlpRequest.FromProtobuf(Wire($"{name}.pb"), SignalOf(name));
                partial.LoadProtobuf(Wire($"{name}.pb"), SignalOf(name));
                whole.Apply(rule, new Context());
                partial.Apply(rule, new Context());

                Assert.That(partial.ToProtobuf(), Is.EqualTo(whole.ToProtobuf()), $"{path} in {name}");
            }
        }
    }

    private static OtlpSignal SignalOf(string name) => Enum.Parse<OtlpSignal>(name.Split('-')[0], ignoreCase: true);

    /// <summary>The first byte, and the one after a length.</summary>
    private static (byte, byte?) FormOf(byte[] file) => (file[0], file[0] == 0 ? file[4] : null);

    private static void AssertSameJson(byte[] expected, string actual) => Assert.That(
        ValueComparison.Differences(
            JsonValueReader.Parse(Encoding.UTF8.GetString(expected)).AsMap(), JsonValueReader.Parse(actual).AsMap()),
        Is.Empty);
}
