using System.Buffers;
using System.Text;
using Rulec.Runtime.Otlp;
using Rulec.Telemetry;
using Rulec.Tests.Support;
using static Rulec.Tests.Otlp.Proto;

namespace Rulec.Tests.Otlp;

internal sealed class AllocationTests
{
    private const string Rules = """
        delete_key(log.attributes, "token") where log.attributes["route"] == "/"
        replace_pattern(log.body, "secret", "***")
        """;

    [Test]
    public void ARequestThatDoesNotChangeAllocatesNothingFromBytesToBytes([Values] bool isJson)
    {
        CompiledRule rule = RuleCompiler.Compile(Rules, Dialect.Ottl);
        byte[] protobuf = Request([.. Enumerable.Range(0, 100).Select(Record)]);
        byte[] json = Encoding.UTF8.GetBytes(OtlpRequest.FromProtobuf(protobuf, OtlpSignal.Logs).ToJson());
        var request = new OtlpRequest();
        var context = new Context();
        var output = new ArrayBufferWriter<byte>();

        long allocated = Allocation.Of(() =>
        {
            output.ResetWrittenCount();
            request.Load(isJson ? json : protobuf, isJson ? OtlpEncoding.Json : OtlpEncoding.Protobuf, Signal.Logs);
            request.Apply(rule, context);
            output.Write(request.Encode(request.ReadFrom));
        });

        Assert.That(allocated, Is.Zero);
        Assert.That(output.WrittenSpan.ToArray(), Is.EqualTo(isJson ? json : protobuf));
    }

    private static byte[] Record(int index) =>
        [.. Body($"order {index}"), .. Attribute("route", "/"), .. Attribute("id", $"{index}")];
}
