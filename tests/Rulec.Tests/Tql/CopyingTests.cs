using System.Text;
using CsCheck;
using Rulec.Runtime.Json;
using Rulec.Tests.Fuzzing;
using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Tql;

/// <summary><c>rulec run</c> decodes only the fields that a rule names, and copies the others.</summary>
internal sealed class CopyingTests(Backend backend) : BackendFixture(backend)
{
    private const string Large = "1000000000000000000000000";

    private static readonly Gen<string> Name =
        Gen.OneOfConst("a", "b", "xs", "r", "r", "k", "k", "x", "y", "z", "é", "", "\\u0061");

    private static readonly Gen<string> Scalar = Gen.OneOfConst(
        "null", "true", "false", "0", "-0", "1", "-3", "1.10", "2E5", "1e999", $"{Large}42", "18446744073709551615",
        "\"a\"", "\"k\"", "\"y\"", "\"a b\"", "\"\\u00e9 \\\" \\/\"", "\"😀\"", "\"10.0.0.1\"", "[]", "[1, 2.50]",
        "[{\"k\": 1},{\"k\":\"a b\"}]");

    private static readonly Gen<string> Event =
        ObjectOf(Gen.Frequency((3, Scalar), (2, ObjectOf(Gen.Frequency((3, Scalar), (1, ObjectOf(Scalar)))))));

    private static readonly Gen<string> Damaged = Gen.Select(
        Event,
        Gen.Double.Unit,
        Gen.OneOfConst("", ",", "}", "\"", "\t", "0", "\\ud800"),
        (text, share, added) => text.Remove((int)(share * (text.Length - 1)), 1).Insert(
            (int)(share * (text.Length - 1)), added));

    [TestCase("m = 1", """{"a":1.10,"xs":["\u00e9\/",1E2,-0]}""", """{"a":1.10,"xs":["\u00e9\/",1E2,-0],"m":1}""")]
    [TestCase("r.k = 1", """{"r":{"a":1.10,"k":0,"s":"\/"},"b":2.0}""", """{"r":{"a":1.10,"k":1,"s":"\/"},"b":2.0}""")]
    [TestCase("where a > 1 | b = a + 0", """{"a":1.10}""", """{"a":1.10,"b":1.1}""")]
    [TestCase("this = {...this, m: 1}", """{"a":[1.10]}""", """{"a":[1.10],"m":1}""")]
    [TestCase("if a { drop b }", """{"a":false,"b":"\/"}""", """{"a":false,"b":"\/"}""")]
    [TestCase("drop b | b = 1 | enumerate i", """{"a":0,"b":0,"c":0}""", """{"i":0,"a":0,"c":0,"b":1}""")]
    [TestCase("this[k].n = 1", """{"x":{"m":1.0},"k":"x"}""", """{"x":{"m":1.0,"n":1},"k":"x"}""")]
    [TestCase("m = 1", """{ "a": [1, " \" "] , "b": {"c": 2} }""", """{"a":[1," \" "],"b":{"c":2},"m":1}""")]
    [TestCase("m = 1", "{\"a\"\t: 1.10}", """{"a":1.10,"m":1}""")]
    public void WhatNoStatementChangesStaysAsItWasWritten(string rule, string input, string output) =>
        Assert.That(Run(rule, input), Is.EqualTo(new CommandResult(0, output + "\n", "")));

    [TestCase("drop p", """{"p":"secret","a":1,"p":"secret"}""", """{"a":1}""")]
    [TestCase("drop p", """{"\u0070":"secret","p":"secret"}""", "{}")]
    [TestCase("p = 0", """{"p":"secret","a":1,"p":"secret"}""", """{"p":0,"a":1}""")]
    [TestCase("drop r.p", """{"r":{"p":"secret","a":1,"p":"secret"}}""", """{"r":{"a":1}}""")]
    [TestCase("r.p = 0", """{"r":{"p":"secret"},"r":{"a":1}}""", """{"r":{"a":1,"p":0}}""")]
    [TestCase("this[k] = 0", """{"p":"secret","k":"p","p":"secret"}""", """{"p":0,"k":"p"}""")]
    public void ARepeatedKeyCarriesNothingPastAStatement(string rule, string input, string output) =>
        Assert.That(Run(rule, input), Is.EqualTo(new CommandResult(0, output + "\n", "")));

    [TestCase("drop account | limit = 1e20", """{"account":100000000000000000042}""", """{"limit":1E+20}""")]
    [TestCase("select b = a", """{"a":#1}""", """{"b":#1}""")]
    [TestCase("b = {c: [move a]}", """{"a":#1}""", """{"b":{"c":[#1]}}""")]
    [TestCase("where a > 0 and b > 0 | n = 1", """{"a":#1,"b":#2}""", """{"a":#1,"b":#2,"n":1}""")]
    [TestCase("n = xs[0]", """{"xs":[7,#1,#2]}""", """{"xs":[7,#1,#2],"n":7}""")]
    [TestCase("a = b", """{"a":#1,"b":#2}""", """{"a":#2,"b":#2}""")]
    [TestCase("select s = f\"{a}\", j = this.print_ndjson()", """{"a":-#1}""", """{"s":"-#1","j":"{\"a\":-#1}"}""")]
    [TestCase("select s = a.string(), t = a.type_of().kind", """{"a":1.10}""", """{"s":"1.1","t":"double"}""")]
    public void ALargeNumbersDigitsGoWhereItGoes(string rule, string input, string output) => Assert.That(
        Run(rule, input.Replace("#", Large)), Is.EqualTo(new CommandResult(0, output.Replace("#", Large) + "\n", "")));

    [Test]
    public void ALargeIntegerKeepsItsDigitsInEveryOutput()
    {
        const string Input = $"{{\"a\":{Large}1}}";

        Assert.That(Run("a", Input, "--values").Output, Is.EqualTo($"{Large}1\n"));
        Assert.That(Run("pass", Input, "--output", "tql").Output, Is.EqualTo($"{{\n  a: {Large}1,\n}}\n"));
    }

    [TestCase("""{"a":1,"b":01}""")]
    [TestCase("""{"a":1,"b":"\x"}""")]
    [TestCase("""{"a":1,"b":[1,]}""")]
    [TestCase("""{"a":1,"r":{"k":1,}}""")]
    [TestCase("""{"a":1,"b":tru}""")]
    public void BadJsonInAFieldThatIsOnlyCopiedStopsTheWholeEvent(string bad)
    {
        CommandResult result = Run("drop a | r.k = 2", $"{bad}\n{{\"a\":1}}\n");

        Assert.That((result.Status, result.Output), Is.EqualTo((1, "{\"r\":{\"k\":2}}\n")));
        Assert.That(result.Error, Does.StartWith("-(1): error: not valid JSON"));
    }

    [Test]
    public void ARuleMayNameManyFields()
    {
        string[] names = [.. Enumerable.Range(0, 2 * NamedField.MaxChildren).Select(number => $"f{number}")];
        string fields = string.Join(',', names.Select(name => $"\"{name}\":1,\"kept_{name}\":1.10"));
        foreach (int count in new[] { NamedField.MaxChildren, NamedField.MaxChildren + 1 })
        {
            CommandResult result = Run($"drop {string.Join(',', names[..count])}", $"{{{fields}}}");
            ValueMap left = Context.FromJson(result.Output).Event;

            Assert.That(left.Select(field => field.Key).Where(names.Contains), Is.EqualTo(names[count..]));
            Assert.That(left, Has.Count.EqualTo((2 * names.Length) - count));
        }
    }

    [Test]
    public void CopiedFieldsCountTowardsWhatARuleMayBuild()
    {
        string input = $"{{\"s\":\"{new string('x', 10_000)}\",\"xs\":[{string.Join(',', Enumerable.Range(0, 99))}]}}";

        Assert.That(Run("unroll xs", input, "--limit", "value-bytes=100000").Error, Does.Contain("too much data"));
    }

    [Test]
    public void OnlyTheNamedFieldsAreDecoded()
    {
        CompiledRule rule = Compile("a = r.k | drop b", Dialect.Tql);
        ValueMap fields = [];

        new EventReader(NamedField.EventOf(rule.Reads, rule.Writes), RuleLimits.Default)
            .Read("""{"x":1,"y":"s","b":[1],"r":{"j":1,"k":2}}"""u8, fields);

        Assert.That(
            fields.Select(field => field.Value.Kind),
            Is.EqualTo(new[] { ValueKind.Opaque, ValueKind.Opaque, ValueKind.Map }));
        Assert.That(fields["r"].AsMap().Select(field => field.Value.Reference), Has.One.TypeOf<UnreadJson>());
        Assert.That(fields["r"].AsMap()["k"], Is.EqualTo((Value)2));
    }

    [Test]
    public void PartialAndFullDecodingAgree() =>
        Gen.Select(RandomRules.StreamPipeline, Gen.Frequency((9, Event), (1, Damaged)).Array[15]).Check(
            samples: Backend == Backend.IL ? 40 : 150,
            sample => EventTarget.Compare(
                Compile(sample.Item1, Dialect.Tql), Encoding.UTF8.GetBytes(string.Join('\n', sample.Item2))),
            sample => $"{sample.Item1}\n{string.Join('\n', sample.Item2)}");

    private static Gen<string> ObjectOf(Gen<string> value) => Gen.Select(
        Gen.Select(Name, value, (name, text) => (Name: name, Text: text)).Array[0, 7],
        Gen.OneOfConst("", "", " "),
        Gen.Int[0, 4],
        (fields, space, rarity) =>
        {
            // A repeated or an escaped name makes the reader give up, so most objects have neither.
            IEnumerable<(string Name, string Text)> chosen = rarity == 0
                ? fields
                : fields.DistinctBy(field => field.Name).Where(field => !field.Name.StartsWith('\\'));
            return $"{{{string.Join($",{space}", chosen.Select(field => $"\"{field.Name}\":{space}{field.Text}"))}}}";
        });

    private CommandResult Run(string rule, string input, params string[] options) =>
        CommandLine.RulecOnRule("run", "rule.tql", rule, input, ["--backend", BackendName, .. options]);
}
