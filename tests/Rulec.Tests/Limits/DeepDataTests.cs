using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rulec.Runtime.Json;
using Rulec.Telemetry;
using Rulec.Tests.Support;

namespace Rulec.Tests.Limits;

/// <summary>Data as deep as the limit and the stack allow goes through every walk. Deeper data is refused.</summary>
internal sealed class DeepDataTests(Backend backend) : CappedFixture(backend)
{
    /// <summary>Room for what is put around a value, and for the stack that each language's run takes first.</summary>
    private const int Margin = 24;

    private const string TqlWalks = """
        copy = v
        same = [v == copy, v in [copy], v.contains(2), v.contains_null(), [v, copy].distinct().length()]
        sorted = [v, copy].sort().length()
        texts = [v.string(), v.print_json(strip=true), v.print_ndjson(), v.print_yaml(), hash_md5(v)].length()
        reshaped = [{a: v}.flatten().unflatten(), {a: v}.print_kv(), merge({a: v}, {a: copy})].length()
        parsed = [json.parse_json(), json.parse_yaml(), xml.parse_xml(max_depth=10000)].length()
        drop_null_fields
        deduplicate v
        """;

    private const string OttlWalks = """
        set(log.cache["same"], 1) where ParseJSON(log.event_name) == ParseJSON(log.event_name)
        set(log.cache["texts"], [String(ParseJSON(log.event_name)), Format("%v", [ParseJSON(log.event_name)])])
        set(log.cache["read"], [Len(ParseXML(log.severity_text)), Len(ParseSimplifiedXML(log.severity_text))])
        set(log.cache["found"], [GetXML(log.severity_text, "/a[. = '1']"), InsertXML("<b/>", "/b", log.severity_text)])
        set(log.cache["texts"], ConvertTextToElementsXML(ConvertAttributesToElementsXML(log.severity_text)))
        set(log.cache["stored"], log.body)
        set(log.body, [log.body])
        flatten(log.cache)
        """;

    [Test]
    [Category(Categories.Slow)]
    public void EveryWalkTakesTheDeepestDataThatIsRead([Values(256, 2048)] int stackKibibytes)
    {
        using var folder = new TemporaryFolder();
        CommandResult Rulec(string name, string rule, IEnumerable<string> lines, string options = "")
        {
            folder.Write(name, rule);
            folder.Write("input", string.Join('\n', lines));
            string run = $"rulec run {name} input --backend {BackendName} --limit data-depth=10000 {options}";
            return RulecProcess.Shell(folder, $"ulimit -s {stackKibibytes}; {run} > /dev/null");
        }

        string refusal = Rulec("r.dataprepper", "true", [Maps(20_000)]).Error.Replace(",", "");
        int deepest = int.Parse(Regex.Match(refusal, @"nests more than (\d+)").Groups[1].Value, provider: null);
        int depth = deepest - Margin;
        string[] values = [Maps(depth), Nest("[", "1", "]", depth)];
        string xml = Nest("<a>", "1", "</a>", depth / 2);
        string[] events = [.. values.Select(json => $$"""{"v":{{json}},"json":{{Quote(json)}},"xml":"{{xml}}"}""")];
        string[] requests = [.. values.Select(json => Request(
            depth, $"\"eventName\":{Quote(json)},\"severityText\":\"{xml}\","))];

        CommandResult[] results =
        [
            Rulec("r.dataprepper", "/v", events, "--values"),
            Rulec("r.dataprepper", "/v == /v", events),
            Rulec("r.tql", TqlWalks, events),
            Rulec("r.tql", $"x = {Quote(values[0])}.parse_json()", events, "--output tql"),
            Rulec("r.ottl", OttlWalks, requests),
        ];

        Assert.That(deepest, stackKibibytes == 256 ? Is.EqualTo(256) : Is.GreaterThan(512));
        Assert.That(Rulec("r.tql", "x = type_of(v)", events).Error, Does.Contain("the value is nested too deeply"));
        Assert.That(results, Is.All.EqualTo(new CommandResult(0, "", "")));
    }

    [TestCase("parse_json", "[")]
    [TestCase("parse_yaml", "[")]
    [TestCase("parse_xml", "<a>")]
    [Category(Categories.Slow)]
    public void DeeperTextIsNotParsed(string function, string opening)
    {
        ValueMap deep =
            Case("tql", $"s.{function}()", $$"""[{"s":"{{Repeat(opening, 20_000)}}"}]""", """{"values":[null]}""");

        Run([deep], "true");
        Run([deep], "ulimit -s 1024", "--limit data-depth=10000");
    }

    [TestCase("s.parse_json()", "[", "]", 1)]
    [TestCase("s.parse_yaml()", "[", "]", 1)]
    [TestCase("s.parse_xml()", "<a>", "</a>", 2)]
    public void ParsersGoAsDeepAsTheLimit(string call, string opening, string closing, int levelsEach)
    {
        foreach (int limit in (int[])[20, 300])
        {
            CompileOptions options = OptionsFor(Dialect.Tql) with { Limits = new() { DataDepth = limit } };
            Func<Context, bool> parses = RuleCompiler.Compile($"{call} != null", options).Predicate;
            bool Parses(int depth) => parses(new Context { Event = { ["s"] = Nest(opening, "1", closing, depth) } });

            Assert.That((Parses(limit / levelsEach), Parses((limit / levelsEach) + 1)), Is.EqualTo((true, false)));
        }
    }

    [Test]
    public void AHostReadsWithItsLimits()
    {
        var raised = new RuleLimits { DataDepth = 300 };
        byte[] json = Encoding.UTF8.GetBytes(Maps(300));
        string request = Request(290);
        var context = new Context();

        Assert.That(() => context.LoadJson(json), Throws.InstanceOf<JsonException>());
        Assert.That(() => OtlpRequest.FromJson(request), Throws.InstanceOf<JsonException>());
        context.LoadJson(json, raised);
        Assert.That(context.Event.ToString(), Is.EqualTo(Maps(300)));
        Assert.That(OtlpRequest.FromJson(Encoding.UTF8.GetBytes(request), raised).ToJson(), Is.EqualTo(request));
    }

    private static string Nest(string opening, string middle, string closing, int depth) =>
        Repeat(opening, depth) + middle + Repeat(closing, depth);

    // Its number is one whose digits have to be kept, which takes walks of its own.
    private static string Maps(int depth) => Nest("{\"a\":", "1E+30", "}", depth);

    private static string Quote(string text) => JsonValueWriter.ToText(text);

    private static string Request(int depth, string fields = "")
    {
        const int LevelsAround = 16;
        const int LevelsPerMap = 4;
        const string Map = """{"kvlistValue":{"values":[{"key":"a","value":""";
        string body = Nest(Map, "{}", "}]}}", (depth - LevelsAround) / LevelsPerMap);
        return $$"""{"resourceLogs":[{"scopeLogs":[{"logRecords":[{{{fields}}"body":{{body}}}]}]}]}""";
    }
}
