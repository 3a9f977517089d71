using Rulec.Compiling;
using Rulec.Tests.Packs;
using static Rulec.Tests.Tql.Packages.Acme;

namespace Rulec.Tests.Tql.Packages;

/// <summary>What a call does, in the interpreter, as IL and from a pack.</summary>
internal sealed class CallTests
{
    private const string OneField = "positional: [{name: f, type: field}]";
    private const string OneValue = "positional: [{name: v}]";

    private static readonly CompileOptions Options = With(
        ("constants.tql", "let $low = 2\nlet $high = $low * 4\nlet $levels = {warn: acme::$low, fail: $high}"),
        ("mark", "marked = true"),
        ("text/tag", Operator(
            "positional: [{name: f, type: field}, {name: v, type: string, default: none}],"
            + " named: [{name: prefix, type: string, default: ''}]",
            "$f = $prefix + $v")),
        ("wrap", Operator("named: [{name: e, type: field, default: this}]", "$e = {was: $e}\n$e.n = move $e.was.n")),
        ("redact", Operator(
            "named: [{name: f, type: field, default: null}]", "if $f != null { $f = '-' }\ndrop $f.more\nseen = $f?")),
        ("clear", Operator("named: [{name: f, type: field, default: null}]", "$f = null")),
        ("forward", Operator(OneField, "acme::text::tag $f.inner, prefix='>'")),
        ("put", Operator("positional: [{name: f, type: field}, {name: key}]", "$f[$key] = 1")),
        ("twice", Operator(OneValue, "let $n = 2\nout = $v * $n")),
        ("shadow", Operator(OneValue, "if true { let $v = $v + 1\ninner = $v }\nouter = $v")),
        ("shift", Operator(OneValue, "xs = xs.map(x => x + $v)")),
        ("each", Operator(OneValue, "let $n = 0\nxs = xs.map($v)")),
        ("order", Operator(OneValue, "xs = xs.sort(cmp=$v)")),
        ("keep", Operator(OneValue, "where $v")),
        ("among", Operator("positional: [{name: v, type: list<int>}]", "where n in $v")),
        ("spread", Operator(OneField, "unroll $f")),
        ("first", "head 1"),
        ("make", "from {n: 1}, {n: 2}"),
        ("login", Operator("named: [{name: token, type: secret}]", "header = 'Bearer ' + $token\nraw = $token")),
        ("defaults", Operator(
            "named: [{name: a, type: duration, default: 15m}, {name: b, type: float, default: 1},"
            + " {name: c, type: string, default: 007}, {name: d, default: {k: [1]}},"
            + " {name: e, type: ip, default: '::1'},"
            + " {name: f, type: field, default: version}, {name: g, type: uint, default: 3}]",
            "this = {a: $a.string(), b: type_of($b).kind, c: $c, d: $d, e: $e.is_v6(), f: $f, g: type_of($g).kind}")),
        ("noisy", "// Reads a field.\nout = absent\nlet $never = 1 / 0"),
        ("outer", "pass\n  acme::noisy"));

    [TestCase("acme::mark", "{}", """{"marked":true}""")]
    [TestCase("acme::mark | acme::text::tag a; b = 1", "{}", """{"marked":true,"a":"none","b":1}""")]
    [TestCase("acme::text::tag a.b, 'x', prefix='p'", "{}", """{"a":{"b":"px"}}""")]
    [TestCase("acme::text::tag(a, prefix=p)", """{"p":"q"}""", """{"p":"q","a":"qnone"}""")]
    [TestCase("acme::text::tag @name\nname = @name", "{}", """{"name":"none"}""")]
    [TestCase("acme::text::tag a, move b", """{"b":"x"}""", """{"a":"x"}""")]
    [TestCase("acme::wrap", """{"n":1,"m":2}""", """{"was":{"m":2},"n":1}""")]
    [TestCase("acme::wrap e=a", """{"a":{"n":1},"m":2}""", """{"a":{"was":{},"n":1},"m":2}""")]
    [TestCase("acme::redact", """{"a":1}""", """{"a":1,"seen":null}""")]
    [TestCase("acme::forward a", "{}", """{"a":{"inner":">none"}}""")]
    [TestCase("acme::put a, 'k-1'\nacme::put a, name", """{"name":"n"}""", """{"name":"n","a":{"k-1":1,"n":1}}""")]
    [TestCase("let $n = 10\nacme::twice a + $n\nn = $n", """{"a":1}""", """{"a":1,"out":22,"n":10}""")]
    [TestCase("acme::twice -4", "{}", """{"out":-8}""")]
    [TestCase("acme::shadow 1", "{}", """{"inner":2,"outer":1}""")]
    [TestCase("acme::shift x", """{"x":10,"xs":[1]}""", """{"x":10,"xs":[11]}""")]
    [TestCase("acme::shift x * 2", """{"x":10,"xs":[1]}""", """{"x":10,"xs":[21]}""")]
    [TestCase("acme::shift xs.map(x => x * 2)[0]", """{"xs":[1,5]}""", """{"xs":[3,7]}""")]
    [TestCase("let $n = 2\nacme::each x => x * $n", """{"xs":[1,5]}""", """{"xs":[2,10]}""")]
    [TestCase("acme::order (a, b) => a > b", """{"xs":[1,5]}""", """{"xs":[5,1]}""")]
    [TestCase("acme::keep n > 1 and n < 3", """{"n":3}""", "")]
    [TestCase("acme::among [1, 3]", """{"n":3}""", """{"n":3}""")]
    [TestCase("if n == 1 { acme::spread a } else { pass }\ndrop n", """{"n":1,"a":[1,2]}""", """{"a":1}{"a":2}""")]
    [TestCase("match n { 1 => { acme::mark } _ => {} }", """{"n":1}""", """{"n":1,"marked":true}""")]
    [TestCase("acme::make\nacme::first", "{}", """{"n":1}""")]
    [TestCase("acme::login token='abc'", "{}", """{"header":"***","raw":"***"}""")]
    [TestCase("a = acme::$high\nb = acme::$levels.warn", "{}", """{"a":8,"b":2}""")]
    [TestCase("match n { acme::$low => { n = 0 } _ => {} }", """{"n":2}""", """{"n":0}""")]
    [TestCase(
        "acme::defaults",
        """{"version":4}""",
        """{"a":"15min","b":"double","c":"007","d":{"k":[1]},"e":true,"f":4,"g":"uint64"}""")]
    public void ACallGives(string source, string input, string expected)
    {
        foreach (CompiledRule rule in CompileEveryWay(source, Options))
        {
            Context context = Run(rule, input);
            Assert.That(string.Concat(context.Outputs.ToArray().AsEnumerable()), Is.EqualTo(expected));
            Assert.That(context.Errors, Is.Empty);
            Assert.That(rule.Warnings, Is.Empty);
        }
    }

    [TestCase("acme::mark", "marked = true")]
    [TestCase("acme::text::tag a.b, c, prefix='p'", "a.b = 'p' + c")]
    [TestCase("acme::wrap e=a", "a = {was: a}\na.n = move a.was.n")]
    [TestCase("acme::keep n >= 500 and m == 'POST'", "where n >= 500 and m == 'POST'")]
    [TestCase("acme::twice move a", "out = move a * 2")]
    [TestCase("acme::among [1, 3]", "where n in [1, 3]")]
    [TestCase("acme::twice a + 1", "out = (a + 1) * 2")]
    [TestCase("x = 1\nacme::spread a\nacme::first\ny = 2", "x = 1\nunroll a\nhead 1\ny = 2")]
    [TestCase("where n > acme::$high", "let $high = 8\nwhere n > $high")]
    public void ACallHasTheTreeOfItsStatements(string call, string writtenOut) =>
        Assert.That(TreeOf(call), Is.EqualTo(TreeOf(writtenOut)));

    [Test]
    public void AWarningNamesTheDefinitionAndEachCall()
    {
        const string Calls = "in 'acme::noisy', from acme/operators/outer.tql(2,3); in 'acme::outer', from rule";
        foreach (CompiledRule rule in CompileEveryWay("acme::outer\n acme::outer", Options))
        {
            IReadOnlyList<RuleError> errors = Run(rule, "{}").Errors;
            Assert.That(
                errors.Select(error => (error.FileName, error.Line, error.Column, error.RuleText)),
                Is.All.EqualTo(("acme/operators/noisy.tql", 2, 7, "absent")));
            Assert.That(errors[0].ToString(), Does.EndWith($"({Calls}(1,1))"));
            Assert.That(errors[1].ToString(), Does.EndWith($"({Calls}(2,2))"));
            Assert.That(
                rule.Warnings[1].ToString(),
                Does.StartWith("acme/operators/noisy.tql(3,14)").And.EndWith("from rule(2,2)"));
        }
    }

    [Test]
    public void AssigningToAnOmittedFieldWarns()
    {
        foreach (CompiledRule rule in CompileEveryWay("acme::clear", Options))
        {
            Assert.That(Run(rule, "{}").Errors.Single().Message, Does.Contain("names no field for 'f'"));
        }
    }

    [Test]
    public void AStringForASecretCanBeRevealed()
    {
        foreach (CompiledRule rule in CompileEveryWay("acme::login token='abc'", Options))
        {
            rule.TryRevealSecret(Run(rule, "{}").Event["header"], out string? text);
            Assert.That(text, Is.EqualTo("Bearer abc"));
        }
    }

    [Test]
    public void ANameThatSpellsAnAddressIsACallOnlyOfAPackage()
    {
        var files = new Dictionary<string, string> { ["operators/add.tql"] = "n = n + 1" };
        CompileOptions options = Options with { Packages = TqlPackages.Empty.And("db", files) };
        const string Source = "db::add\nmatch db::add { db::add | ::1 => { db::add } _ => {} }";
        CompiledRule rule = RuleCompiler.Compile(Source, options);

        Assert.That(Run(rule, """{"n":0}""").Event["n"], Is.EqualTo((Value)2));
        Assert.That(RuleCompiler.Compile("db::add", Dialect.Tql).IsExpression, Is.True);
    }

    [Test]
    public void RulesAreCachedByTheSourcesOfTheirPackages()
    {
        CompiledRule Compile(string body) => RuleCompiler.Compile("acme::cached", With(("cached", body)));

        Assert.That(Compile("n = 1"), Is.SameAs(Compile("n = 1")));
        Assert.That(Run(Compile("n = 2"), "{}").Event["n"], Is.EqualTo((Value)2));
    }

    [Test]
    public void AFileMayHaveAByteOrderMarkAndWindowsLineBreaks()
    {
        string text = "\uFEFF" + Operator(OneValue, "a = $v\nb = 2\n").ReplaceLineEndings("\r\n");
        CompiledRule rule = RuleCompiler.Compile("acme::saved 1", With(("saved", text)));

        Assert.That(Run(rule, "{}").Event.ToString(), Is.EqualTo("""{"a":1,"b":2}"""));
    }

    [Test]
    public void APackageNeedsAFileInItsPlace() => Assert.That(
        () => TqlPackages.Empty.And("acme", new Dictionary<string, string> { ["tag.tql"] = "pass" }),
        Throws.ArgumentException.With.Message.Contains("operators/name.tql"));

    private static CompiledRule[] CompileEveryWay(string source, CompileOptions options) =>
    [
        RuleCompiler.Compile(source, options with { Backend = Backend.Interpreter }),
        RuleCompiler.Compile(source, options with { Backend = Backend.IL }),
        SavedPack.Compile(source, options, out _)!,
    ];

    private static Context Run(CompiledRule rule, string input)
    {
        var context = Context.FromJson(input);
        rule.Mutator(context);
        return context;
    }

    private static string TreeOf(string source) =>
        Pipeline.Analyze(source, Options, out _)!.Program.Mutator!.ToString();
}
