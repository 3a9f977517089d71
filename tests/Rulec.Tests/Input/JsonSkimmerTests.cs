using System.Text;
using System.Text.Json;
using CsCheck;
using Rulec.Runtime.Json;
using Rulec.Tests.Support;

namespace Rulec.Tests.Input;

internal sealed class JsonSkimmerTests
{
    private static readonly string[] Names = ["a", "b"];

    private static readonly FieldSelection Wanted =
        FieldSelection.Covering(RuleCompiler.Compile("/a == /b", Dialect.DataPrepper).Reads)!;

    private static readonly Gen<string> Item = Gen.OneOfConst(
        "0", "-0", "17", "-1.50", "2e10", "3.0E-2", "18446744073709551615", "true", "false", "null",
        "\"\"", "\"é😀\"",
        "\"a text that is longer than one vector is\"", "\"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\ud83D\"", "{}", "[]",
        "[1, \"two\",[null]]", "{\"a\": {\"\\n\":[{}]} , \"c\":1}");

    private static readonly Gen<string> Document = Gen
        .Select(
            Gen.OneOfConst("a", "b", "c", "ab", ""),
            Gen.OneOfConst(":", ": "),
            Item,
            (name, colon, item) => $"\"{name}\"{colon}{item}")
        .Array[1, 5]
        .Select(fields => $"{{{string.Join(", ", fields)}}}");

    private static readonly Gen<string> Damaged = Gen.Select(
        Document,
        Gen.Double.Unit,
        Gen.Int[0, 2],
        Gen.Char["{}[]\",:\\ \t\0\u001F-+.01eEuxtn"].Array[0, 2],
        (text, share, removed, added) =>
        {
            int start = (int)(share * text.Length);
            return text[..start] + new string(added) + text[Math.Min(start + removed, text.Length)..];
        });

    [Test]
    public void OrdinaryObjectsAreSkimmed() => Document.Check(samples: 500, json =>
    {
        ValueMap map = [];

        Assert.That(JsonSkimmer.TrySkim(Encoding.UTF8.GetBytes(json), map, Wanted), Is.True);
        Assert.That(Describe(map), Is.EqualTo(Read(json, wanted: null)));
    });

    [Test]
    public void ASelectionChangesNeitherValuesNorErrors() =>
        Damaged.Check(samples: 20_000, json => Assert.That(Read(json, Wanted), Is.EqualTo(Read(json, wanted: null))));

    [Test]
    public void NestingHasTheSameLimit([Values(31, 32, 255, 256, 100_000)] int depth)
    {
        string json = $"{{\"c\": {new string('[', depth)}{new string(']', depth)}, \"a\": 1}}";

        Assert.That(Read(json, Wanted), Is.EqualTo(Read(json, wanted: null)));
    }

    [Test]
    public void AnEscapedNameIsStillFound() => Assert.That(Read("{\"\\u0061\": 1}", Wanted), Is.EqualTo("1 null"));

    private static string Describe(ValueMap map) => string.Join(' ', Names.Select(name => map[name].ToString()));

    private static string Read(string json, FieldSelection? wanted)
    {
        try
        {
            ValueMap map = [];
            JsonValueReader.ParseObject(Encoding.UTF8.GetBytes(json), map, wanted);
            return Describe(map);
        }
        catch (JsonException exception)
        {
            return exception.Message;
        }
    }
}
