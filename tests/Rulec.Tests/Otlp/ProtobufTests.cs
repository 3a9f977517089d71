using System.Buffers;
using System.Text;
using NUnit.Framework.Constraints;
using Rulec.Telemetry;
using static Rulec.Tests.Otlp.Proto;

namespace Rulec.Tests.Otlp;

internal sealed class ProtobufTests(Backend backend) : OtlpFixture(backend)
{
    private static readonly byte[] Unknown = [.. Utf8(99, "new"), .. Tag(98, 3), .. Number(1, 5), .. Tag(98, 4)];

    private static IEnumerable<TestCaseData> Malformed =>
    [
        Bad(Log(Body("a"))[..^1], "'resourceLogs' runs past the end of what holds it, at byte 0"),
        Bad(Log(Field(5, [0x0A, 9, 1])), "'stringValue' runs past the end of what holds it, at byte 17"),
        Bad(Log(Field(6, Utf8(1, "k"), Field(2, [0x18, 0x80]))), "'intValue' runs past"),
        Bad(Log(Number(5, 1)), "'body' has the wrong wire type"),
        Bad(Log(Number(6, 1)), "'attributes' has the wrong wire type"),
        Bad(Log(Utf8(9, "short")), "expected 16 bytes in 'traceId'"),
        Bad(Log([0]), "expected the tag of a field"),
        Bad(Log(Tag(50, 7)), "expected the tag of a field"),
        Bad(Log(Tag(50, 3)), "a group runs past"),
        Bad(Log([0x10, .. Enumerable.Repeat((byte)0xFF, 10), 1]), "'severityNumber' runs past"),
        Bad(Log([0x2A, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 1]), "'body' runs past"),
        Bad(Log(Field(5, NestedLists(5000))), "256 levels deep"),
        Bad(Log([.. Enumerable.Repeat(Tag(50, 3), 100_000)]), "256 levels deep"),
    ];

    [Test]
    public void ARequestFromProtobufIsWrittenAsJson()
    {
        const string Json = """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"severityText":"WARN"}]}]}]}""";
        var output = new ArrayBufferWriter<byte>();

        OtlpRequest.FromProtobuf(OtlpRequest.FromJson(Json).ToProtobuf(), OtlpSignal.Logs).WriteJson(output);

        Assert.That(Encoding.UTF8.GetString(output.WrittenSpan), Is.EqualTo(Json));
    }

    [TestCaseSource(nameof(Malformed))]
    public void WhatIsMalformedIsRefusedWhetherOrNotARuleNamesIt(byte[] bytes, string message)
    {
        var reused = new OtlpRequest();
        reused.LoadProtobuf(Log(Body("earlier")), OtlpSignal.Logs);
        Constraint IsRefused() =>
            Throws.InstanceOf<InvalidDataException>().With.Message.Contains(message);

        Assert.That(() => OtlpRequest.FromProtobuf(bytes, OtlpSignal.Logs), IsRefused());
        Assert.That(() => reused.LoadProtobuf(bytes, OtlpSignal.Logs), IsRefused());
        Assert.That(reused.ToProtobuf(), Is.Empty);
    }

    [Test]
    public void ARequestOfMillionsOfEmptyItemsIsRefusedBeforeItFillsMemory()
    {
        byte[] records = new byte[2 * 2_000_000];
        for (int index = 0; index < records.Length; index += 2)
        {
            records[index] = 0x12;
        }

        Assert.That(
            () => OtlpRequest.FromProtobuf(Field(1, Field(2, records)), OtlpSignal.Logs),
            Throws.InstanceOf<InvalidDataException>().With.Message.Contains("too many parts"));
    }

    [Test]
    public void AChangeLeavesEveryOtherByte([Values(1, 100, 110, 20_000)] int length)
    {
        string text = new('x', length);
        byte[] notUtf8 = Field(3, [0xFF]);
        byte[] valueFirst = Field(6, Field(2, Utf8(1, "v")), Unknown, Utf8(1, "k"));

        byte[] output = Apply(
            $"{DeleteToken}\n{MaskBody}\nset(log.attributes[\"k\"], 1)\nset(log.severity_number, -1)",
            Log(Unknown, Attribute("token", text), valueFirst, notUtf8, Body($"{text} secret")));

        byte[] changed = Field(6, Field(2, Number(3, 1)), Unknown, Utf8(1, "k"));
        Assert.That(output, Is.EqualTo(Log(Unknown, changed, notUtf8, Body($"{text} ***"), Number(2, -1))));
    }

    [Test]
    public void ALengthThatGrowsGetsItsRoom() => Assert.That(
        Apply($"set(log.body, \"{new string('x', 20_000)}\")", Log(Body("a"))),
        Is.EqualTo(Log(Body(new string('x', 20_000)))));

    [Test]
    public void FieldsInPiecesStayAsTheyAreUnlessTheyMayHideSomething()
    {
        byte[] scattered = Log(Attribute("a", "1"), Body("b"), Attribute("c", "2"));
        byte[] twice = Log(Utf8(3, "INFO"), Utf8(3, "WARN"));

        Assert.That(Apply(DeleteToken, scattered), Is.EqualTo(scattered));
        Assert.That(Apply(DeleteToken, twice), Is.EqualTo(twice));
        Assert.That(OtlpRequest.FromProtobuf(twice, OtlpSignal.Logs).ToProtobuf(), Is.EqualTo(twice));
    }

    [Test]
    public void AFieldThatComesTwiceCarriesNothingPastARedaction()
    {
        byte[] token = Field(1, Utf8(1, "token"), Field(2, Utf8(1, "secret")));

        Assert.That(Apply(MaskBody, Log(Body("secret"), Body("plain"))), Is.EqualTo(Log(Body("plain"))));
        Assert.That(Apply(MaskBody, Log(Body("secret"), Field(5))), Is.EqualTo(Log(Body("***"))));
        Assert.That(
            Apply(MaskBody, Log(Field(5, Utf8(1, "secret"), Number(3, 1)))), Is.EqualTo(Log(Field(5, Number(3, 1)))));
        Assert.That(
            Apply(DeleteToken, Log(Attribute("token", "secret"), Body("a"), Attribute("token", "secret"))),
            Is.EqualTo(Log(Body("a"))));
        Assert.That(
            Apply(DeleteToken, Log(Field(6, Utf8(1, "other"), Utf8(1, "token"), Field(2, Utf8(1, "secret"))))),
            Is.EqualTo(Log()));
        Assert.That(
            Apply("delete_key(resource.attributes, \"token\")", Field(1, Field(1, token), Field(1, token))),
            Is.EqualTo(Field(1, Field(1))));
    }

    [Test]
    public void ScopesUnderTheirOldNumberAreSeenAndKeepIt()
    {
        byte[] Old(params byte[][] record) => Field(1, Field(1000, Field(2, record)), Field(1000));

        Assert.That(Apply(DeleteToken, Old(Body("a"), Attribute("token", "secret"))), Is.EqualTo(Old(Body("a"))));
    }

    [Test]
    public void NumbersAreReadPackedOrNot()
    {
        byte[] point = [.. Fixed(6, 1), .. Field(6, BitConverter.GetBytes(2L), BitConverter.GetBytes(3L))];

        var request = OtlpRequest.FromProtobuf(Request(Field(9, Field(1, point))), OtlpSignal.Metrics);

        Assert.That(request.ToJson(), Does.Contain("""bucketCounts":["1","2","3"]"""));
    }

    [Test]
    public void ALaterRuleSeesWhatAnEarlierOneDidNotName()
    {
        var request = new OtlpRequest();
        var context = new Context();
        request.LoadProtobuf(Log(Body("a secret"), Attribute("token", "t"), Attribute("b", "c")), OtlpSignal.Logs);

        request.Apply(Compile(DeleteToken, Dialect.Ottl), context);
        request.Apply(
            Compile("set(log.body, Concat([log.body, Keys(log.attributes)[0]], \"\"))", Dialect.Ottl), context);

        Assert.That(request.ToProtobuf(), Is.EqualTo(Log(Body("a secretb"), Attribute("b", "c"))));
        Assert.That(context.Log.Attributes, Is.Empty, "The request's own items must not stay on the context.");
    }

    [Test]
    public void AFunctionThatTakesTheContextSeesAllOfAnItem()
    {
        var request = new OtlpRequest();
        request.LoadProtobuf(Log(Utf8(3, "WARN"), Attribute("a", "b")), OtlpSignal.Logs);
        CompileOptions options = OptionsFor(Dialect.Ottl) with { Functions = FunctionSet.Of(typeof(Inspection)) };

        request.Apply(RuleCompiler.Compile("set(log.body, Describe())", options), new Context());

        Assert.That(request.ToJson(), Does.Contain("""WARN {\"a\":\"b\"}"""));
    }

    private static byte[] NestedLists(int depth) =>
        Enumerable.Range(0, depth).Aggregate<int, byte[]>([], (inner, _) => Field(5, Field(1, inner)));

    private static TestCaseData Bad(byte[] bytes, string message) =>
        new TestCaseData(bytes, message).SetArgDisplayNames($"{bytes.Length} bytes", message);

    private byte[] Apply(string statements, byte[] logs)
    {
        CompiledRule rule = Compile(statements, Dialect.Ottl);
        var request = new OtlpRequest();
        var output = new ArrayBufferWriter<byte>();
        request.LoadProtobuf(logs, OtlpSignal.Logs);
        Assert.That(request.Apply(rule, new Context()), Is.True);
        request.WriteProtobuf(output);
        return output.WrittenSpan.ToArray();
    }
}

public static class Inspection
{
    [RuleFunction("Describe")]
    public static string Describe(Context context) => $"{context.Log.SeverityText} {context.Log.Attributes}";
}
