using System.IO.Compression;
using System.Text;
using Rulec.Files;
using Rulec.Runtime.Json;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Input;

internal sealed class InputTests
{
    private const string Text = "één\r\n\ntwo";

    private static IEnumerable<TestCaseData> SavedForms =>
    [
        new TestCaseData(Encoding.UTF8.GetBytes(Text)).SetArgDisplayNames("UTF-8"),
        new TestCaseData(WithMark(Encoding.UTF8)).SetArgDisplayNames("UTF-8 with a mark"),
        new TestCaseData(WithMark(Encoding.Unicode)).SetArgDisplayNames("UTF-16"),
        new TestCaseData(WithMark(Encoding.BigEndianUnicode)).SetArgDisplayNames("UTF-16, big-endian"),
        new TestCaseData(Gzip(WithMark(Encoding.Unicode))).SetArgDisplayNames("gzip"),
    ];

    [TestCaseSource(nameof(SavedForms))]
    public void EverySavedFormGivesTheSameLines(byte[] bytes) =>
        Assert.That(ReadLines(bytes), Is.EqualTo(new[] { "1: één", "2: ", "3: two" }));

    [Test]
    public void ALineMayOutgrowTheBuffer()
    {
        string longLine = new('x', 300_000);

        Assert.That(
            ReadLines(Encoding.UTF8.GetBytes($"a\n{longLine}\nb\n")),
            Is.EqualTo(new[] { "1: a", $"2: {longLine}", "3: b" }));
    }

    [Test]
    public void AsciiAndOtherLinesMayMixAcrossReads()
    {
        string[] lines =
            [.. Enumerable.Range(1, 30_000).Select(number => number % 7 < 2 ? $"é😀{number}" : $"a{number}")];

        Assert.That(
            ReadLines(Encoding.UTF8.GetBytes(string.Join("\r\n", lines))),
            Is.EqualTo(lines.Select((line, index) => $"{index + 1}: {line}")));
    }

    [Test]
    public void TooLongALineIsReportedAndSkipped([Values(11, 300_000)] int length) => Assert.That(
        ReadLines(Encoding.UTF8.GetBytes($"a\n{new string('x', length)}\nb"), maxLineLength: 10),
        Is.EqualTo(new[] { "1: a", "2! the line is longer than 10 bytes", "3: b" }));

    [Test]
    public void BytesThatAreNotUtf8AreReplacedAndReported() => Assert.That(
        ReadLines([(byte)'a', 0xE9, (byte)'\n', (byte)'b']),
        Is.EqualTo(new[] { "1? bytes that are not UTF-8 were read as U+FFFD", "1: a\uFFFD", "2: b" }));

    [TestCase("{\"a\": 1}\n\n{\"b\": 2}", """1: {"a":1}""", """3: {"b":2}""")]
    [TestCase("{\n \"a\": [1,\n 2], \"c\"\n: {}\n}\n{\"b\": 2}", """1: {"a":[1,2],"c":{}}""", """6: {"b":2}""")]
    [TestCase("[\n{\"a\": 1},\n{\"b\": \"[\"}]", """2: {"a":1}""", """3: {"b":"["}""")]
    [TestCase("{\"a\": 1}{\"b\": 2}", """1: {"a":1}""", """1: {"b":2}""")]
    public void JsonMayBeLaidOutInAnyWay(string json, params string[] expected) =>
        Assert.That(ReadDocuments(json), Is.EqualTo(expected));

    [TestCase("{\"a\":")]
    [TestCase("{\"a\": [")]
    [TestCase("{\"a\": 1,")]
    [TestCase("{\"a\": \"cut")]
    [TestCase("{\"a\" 1}")]
    [TestCase("[INFO] starting")]
    [TestCase("plain text")]
    [TestCase("42")]
    public void LinesAfterABadOneStillRun(string bad)
    {
        List<string> seen = ReadDocuments($"{{\"n\": 1}}\n{bad}\n{{\"n\": 3}}\n{{\"n\": 4}}\n");

        Assert.That(seen.Select(entry => entry[..2]), Is.EqualTo(new[] { "1:", "2!", "3:", "4:" }));
    }

    [Test]
    public void HalfASurrogatePairBecomesAReplacementCharacter() => Assert.That(
        JsonValueReader.Parse("""["a\ud83d", "\ud83d\ude00\n"]""").ToString(), Is.EqualTo("[\"a\uFFFD\",\"😀\\n\"]"));

    private static byte[] WithMark(Encoding encoding) => [.. encoding.Preamble, .. encoding.GetBytes(Text)];

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static List<string> ReadLines(byte[] bytes, int maxLineLength = 1_000_000)
    {
        var log = new Log();
        var source =
            new InputSource("input", () => new MemoryStream(bytes)) { Limits = new() { LineLength = maxLineLength } };
        using LineReader reader = LineReader.TryOpen(source, log)!;
        while (reader.TryReadText(out ReadOnlyMemory<char> line))
        {
            log.Entries.Add($"{reader.Position.Line}: {line}");
        }

        return log.Entries;
    }

    private static List<string> ReadDocuments(string text)
    {
        var log = new Log();
        using LineReader reader =
            LineReader.TryOpen(new InputSource("input", () => new MemoryStream(Encoding.UTF8.GetBytes(text))), log)!;
        JsonDocuments.Read(reader, (json, at) => log.Entries.Add($"{at.Line}: {Context.FromJson(json).Event}"));
        return log.Entries;
    }

    private sealed class Log : IInputObserver
    {
        public List<string> Entries { get; } = [];

        public void BadInput(InputPosition at, string problem) => Entries.Add($"{at.Line}! {problem}");

        public void OddInput(InputPosition at, string note) => Entries.Add($"{at.Line}? {note}");

        public void Reading(InputPosition at, double? fractionDone)
        {
        }
    }
}
