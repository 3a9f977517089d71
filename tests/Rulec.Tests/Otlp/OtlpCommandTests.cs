using System.IO.Compression;
using System.Text;
using Rulec.Runtime.Json;
using Rulec.Tooling.Requests;
using static Rulec.Tests.Otlp.Proto;

namespace Rulec.Tests.Otlp;

internal sealed class OtlpCommandTests(Backend backend) : OtlpFixture(backend)
{
    private const string OnResource = """set(resource.attributes["a"], 1)""";
    private const string JsonA =
        """{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"timeUnixNano":"1","body":{"stringValue":"a"}}]}]}]}""";

    private static readonly byte[] A = Log(Body("a"));
    private static readonly byte[] B = Log(Body("b"));
    private static readonly byte[] Order =
        Request([.. Field(1, [.. Enumerable.Repeat((byte)1, 16)]), .. Utf8(5, "order")]);

    [Test]
    public void OutputConverts()
    {
        Assert.That(Run(Idle, Framed(A, A), "--output", "json").Text, Is.EqualTo($"{JsonA}\n{JsonA}\n"));
        Assert.That(Run(Idle, JsonA, "--output", "protobuf").Output, Is.EqualTo(A));
        Assert.That(Run(Idle, $"{JsonA}\n{JsonA}", "--output", "protobuf").Output, Is.EqualTo(Framed(A, A)));
        Assert.That(Run(Idle, Framed(Zstd(A)), "--output", "protobuf").Output, Is.EqualTo(Framed(A)));
    }

    [Test]
    public void WhatConvertingLosesIsSaid()
    {
        Assert.That(Run(Idle, Log(Utf8(99, "new")), "--output", "json").Error, Does.Contain("cannot be converted"));
        Assert.That(Run(Idle, Log(Field(3, [0xFF])), "--output", "json").Error, Does.Contain("not UTF-8"));
    }

    [Test]
    public void JsonThatIsNotUtf8IsMended()
    {
        BinaryResult result = Run(Idle, Encoding.Latin1.GetBytes(JsonA.Replace("\"a\"", "\"\u00FF\"")));

        Assert.That(result.Output, Is.EqualTo(Encoding.UTF8.GetBytes(JsonA.Replace("\"a\"", "\"\uFFFD\"") + "\n")));
        Assert.That(result.Error, Does.EndWith("U+FFFD\n1 input warning\n"));
    }

    [Test]
    public void GzipIsUnpacked()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(A);
        }

        Assert.That(Run(Idle, packed.ToArray()).Output, Is.EqualTo(A));
    }

    [TestCase("\n")]
    [TestCase("\n\r\n  ")]
    public void JsonAfterABlankLineIsNotTakenForProtobuf(string start) =>
        Assert.That(Run(Idle, start + JsonA).Text, Is.EqualTo(JsonA + "\n"));

    [Test]
    public void ProtobufWhoseLengthIsABraceIsNotTakenForJson()
    {
        byte[] request = Log(Body(new string('x', 106)));

        Assert.That(request[..2], Is.EqualTo("\n{"u8.ToArray()));
        Assert.That(Run(Idle, request).Output, Is.EqualTo(request));
    }

    [Test]
    public void TheSignalComesFromTheBytesTheRulesEarlierRequestsOrTheUser()
    {
        byte[] unclear = Request(Body("a"));

        Assert.That(
            Run(OnResource, Framed(A, Order), "--output", "json").Text,
            Does.Match("^.*resourceLogs.*\n.*resourceSpans"));
        Assert.That(Run("set(log.body, \"seen\")", Framed(unclear)).Output, Is.EqualTo(Framed(Request(Body("seen")))));
        Assert.That(Run(OnResource, Framed(A, unclear)).Error, Is.Empty);
        Assert.That(
            Run(OnResource, unclear, "--signal", "traces", "--output", "json").Text, Does.Contain("resourceSpans"));
        Assert.That(
            Run(OnResource, unclear).Error,
            Does.StartWith("-: error: this protobuf could hold logs or traces; say which with --signal"));
        Assert.That(Run(Idle, Order).Error, Does.Contain("the request holds traces"));
    }

    [Test]
    public void ADamagedRecordDoesNotPassAsASpan()
    {
        BinaryResult result = Run(MaskBody, Request(Field(5, [0x0A, 99, .. "secret"u8])));

        Assert.That((result.Status, result.Text), Is.EqualTo((1, "")));
    }

    [Test]
    public void ABadRequestIsReportedByItsPlaceAndTheNextStillRuns()
    {
        (byte[] Bad, string Message)[] requests =
        [
            (A[..^1], "not valid OTLP protobuf of logs: 'resourceLogs' runs past the end"),
            (Log(Body(new string('x', 2000))), "the request is longer than 1,000 bytes"),
            (Zstd(Log(Body(new string('x', 2_000_000)))), "the request unpacks to more than 1,000 bytes"),
            (Zstd(A)[..^2], "the request's zstd is cut or damaged"),
            ([.. Zstd(A), 1, 2, 3, 4, 5], "the request's zstd is cut or damaged"),
            ("{\"resourceLogs\":["u8.ToArray(), "not valid JSON"),
        ];
        foreach ((byte[] bad, string message) in requests)
        {
            BinaryResult result = Run(Idle, Framed(A, bad, B), "--limit", "line-length=1000");

            Assert.That(result.Error, Does.StartWith($"-(request 2 at byte {4 + A.Length}): error: {message}"));
            Assert.That(result.Output, Is.EqualTo(Framed(A, B)));
            Assert.That(result.Status, Is.EqualTo(1));
        }
    }

    [Test]
    public void NoPartOfACutRequestIsPassedOn()
    {
        byte[] file = Framed(A, B);
        for (int length = 4 + A.Length + 1; length < file.Length; length += 2)
        {
            BinaryResult result = Run(Idle, file[..length]);

            Assert.That(result.Output, Is.EqualTo(Framed(A)));
            Assert.That(result.Error, Does.Contain("request 2").And.Contain("is cut"));
        }

        Assert.That(Run(Idle, Zstd(A)[..^1]), Has.Property("Status").EqualTo(1).And.Property("Text").Empty);
        Assert.That(Run(Idle, A, "--limit", "line-length=10").Error, Does.Contain("longer than 10 bytes"));
    }

    [Test]
    public void EveryCommandReadsProtobuf()
    {
        Assert.That(Run("log.body == \"b\"", Framed(A, B)).Output, Is.EqualTo(Framed(B)));
        Assert.That(Run("log.body == \"b\"", Framed(A, B), "--values").Text, Is.EqualTo("false\ntrue\n"));
        Assert.That(Command("run", "r.betrace", "trace.has(order)", Order).Text, Does.Contain("\"signal\":true"));
        Assert.That(Command("explain", "r.ottl", "log.body == \"b\"", B).Text, Does.Contain("log.body  => \"b\""));
    }

    [TestCase("r.ottl", "set(span.name, \"a\")", "reading rules writing")]
    [TestCase("r.betrace", "trace.has(order)", "reading rules")]
    public void BenchShowsTheStagesApart(string file, string rule, string expected)
    {
        Value report = JsonValueReader.Parse(Command("bench", file, rule, Order, "--seconds", "0", "--json").Text);

        List<ValueMap> stages = report.AsMap()["stages"].AsList().ConvertAll(stage => stage.AsMap());
        Assert.That(string.Join(' ', stages.Select(stage => stage["stage"].AsString())), Is.EqualTo(expected));
        Assert.That(stages.Select(stage => stage["nanosecondsPerItem"].AsDouble()), Has.All.Positive);
    }

    [TestCase("  \"resourceLogs\": [\n    {\n      \"scopeLogs\": [{\"logRecords\": [TOKEN]}]\n    }\n  ],\n")]
    [TestCase("{\n \"resourceLogs\": [\n  oops\n  {\n   \"x\": [\n    TOKEN\n   ]\n  },\n  {\"y\": TOKEN}\n ]\n}\n")]
    [TestCase("{\"scopeLogs\": [{\"logRecords\": [TOKEN]}], \"x\": 1}\n")]
    [TestCase("{\"key\": \"token\", \"value\": {\"stringValue\": \"secret\"}}\n")]
    public void APieceOfABrokenDocumentGetsOneErrorAndIsNotPrinted(string broken)
    {
        const string Token = """{"attributes": [{"key": "token", "value": {"stringValue": "secret"}}]}""";

        BinaryResult result = Run(DeleteToken, broken.Replace("TOKEN", Token, StringComparison.Ordinal) + "  " + JsonA);

        Assert.That((result.Status, result.Text), Is.EqualTo((1, JsonA + "\n")));
        Assert.That(result.Error, Does.EndWith("\n1 unreadable input\n"));
    }

    [TestCase("Jaeger", """{"data":[{"traceID":"1","spans":[{"operationName":"a"}],"processes":{}}],"total":0}""")]
    [TestCase("Zipkin", """[{"traceId":"1","id":"1","name":"a"},{"traceId":"1","id":"2","name":"b"}]""")]
    public void AnotherFormatOfTracesGetsOneErrorThatNamesIt(string format, string json)
    {
        byte[] input = Encoding.UTF8.GetBytes(json);
        foreach (BinaryResult result in new[] { Run(Idle, input), Command("run", "r.betrace", "trace.has(a)", input) })
        {
            Assert.That((result.Status, result.Text), Is.EqualTo((1, "")));
            Assert.That(result.Error, Does.StartWith($"-(1): error: this is {format} JSON"));
            Assert.That(result.Error, Does.EndWith("\n1 unreadable input\n"));
        }
    }

    [Test]
    public void TheOldNamesOfScopesAreRead()
    {
        const string Logs = """
            {"resourceLogs":[{"instrumentationLibraryLogs":[{"instrumentationLibrary":{"name":"n"},"logs":[{ITEM}]}]}]}
            """;
        const string Spans = """
            {"resourceSpans":[{"instrumentation_library_spans":[{"spans":[{"traceId":"11111111111111111111111111111111",
            "name":"order"}]}]}]}
            """;

        string withToken = Logs.Replace("ITEM", "\"attributes\":[{\"key\":\"token\"}]");

        Assert.That(
            Run($"{DeleteToken} where scope.name == \"n\"", withToken).Text,
            Is.EqualTo(Logs.Replace("ITEM", "") + "\n"));
        Assert.That(
            Command("run", "r.betrace", "trace.has(order)", Encoding.UTF8.GetBytes(Spans)).Text,
            Does.Contain("\"signal\":true"));
    }

    [TestCase("""{"body":{"bytesValue":"-_8"}}""", "log.body == 0xfbff")]
    [TestCase("""{"body":{"bytesValue":"+/8"}}""", "log.body == 0xfbff")]
    [TestCase("""{"timeUnixNano":1.7e18}""", "log.time_unix_nano == 1700000000000000000")]
    [TestCase("""{"timeUnixNano":"1.7E+18","flags":1.0}""",
        "log.time_unix_nano == 1700000000000000000 and log.flags == 1")]
    [TestCase("""{"body":{"intValue":"-\u00310e1"}}""", "log.body == -100")]
    public void EverySpellingOfProto3IsRead(string record, string condition) => Assert.That(
        Run(condition, $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{record}}]}]}]}""", "--values").Text,
        Is.EqualTo("true\n"));

    [TestCase("1.5")]
    [TestCase("1e-1")]
    [TestCase("1e20")]
    [TestCase("18446744073709551616")]
    public void ANumberThatIsNoSuchIntegerIsRefused(string time) => Assert.That(
        Run(Idle, JsonA.Replace("\"1\"", time)).Error, Does.Contain("unsigned 64-bit integer in 'timeUnixNano'"));

    private static byte[] Zstd(byte[] bytes)
    {
        using var zstd = new ZstdFrames();
        return zstd.Pack(bytes).ToArray();
    }
}
