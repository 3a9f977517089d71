using CsCheck;
using Rulec.Tests.Support;

namespace Rulec.Tests.Formats;

internal sealed class TqlFormatTests(Backend backend) : BackendFixture(backend)
{
    private const int Samples = 300;

    /// <summary>Text that no parser takes for another type, with all that needs a quote or an escape.</summary>
    private static readonly Gen<string> Awkward = Gen.Char[" \n\"'\\,;=|^:#-[{&*xé"].Array[0, 8]
        .Select(letters => $"x{new string(letters)}x");

    [TestCase("""{a: x}.print_yaml().parse_yaml().a""")]
    [TestCase("""{a: x}.print_json().parse_json().a""")]
    [TestCase("""{a: x + ","}.print_csv().parse_csv(header="a").a.slice(end=-1)""")]
    [TestCase("""{a: x + " ", b: 1}.print_kv().parse_kv().a.slice(end=-1)""")]
    [TestCase("""
        {a: x, b: 1}.print_cef(cef_version="0", device_vendor=x, device_product=x, device_version=x,
          signature_id=x, name=x, severity=x).parse_cef().extension.a
        """)]
    [TestCase("""
        {a: x, b: 1}.print_leef(vendor=x, product_name=x, product_version=x, event_class_id=x,
          delimiter="^").parse_leef().attributes.a
        """)]
    public void ParserReadsWhatThePrinterWrites(string roundTrip)
    {
        CompiledRule rule = Compile(roundTrip, Dialect.Tql);

        Awkward.Check(Samples, text => Assert.That(rule.Evaluator(With(text)), Is.EqualTo((Value)text)));
    }

    [TestCase("parse_csv(header=\"a,b\")", "1;2,\"x\"\"y\"")]
    [TestCase("parse_kv()", "a=1 \"b c\"='d' e")]
    [TestCase("parse_kv(field_split=\"(,)?\", value_split=r\"\\s*\")", "a 1,b 2")]
    [TestCase("parse_json(unflatten_separator=\".\")", """{"a.b":[1,"x\u00e9"],"a":1e3}""")]
    [TestCase("parse_yaml()", "%YAML 1.2\n---\na: &x [1, {b: !t 'c'}]\n? d\n: *x\ne: |2\n  f\ng: \"\\u00e9\"\n")]
    [TestCase(
        "parse_xml(xpath=\"/a\")", "<?xml version='1.0'?><!DOCTYPE a><a n:k='&#65;'><![CDATA[x]]><!--c--><?p?></a>")]
    [TestCase("parse_cef()", @"CEF:0|a\||b|c|d|e|f|k=""v w"" l=\=")]
    [TestCase("parse_leef()", "LEEF:2.0|a|b|c|d|x5E|k=v^l=\\^")]
    [TestCase("parse_syslog()", "33 <14>1 2024-03-05T14:07:09Z h a 1 m [x k=\"v\"] é")]
    [TestCase("parse_syslog()", "<38>Mar  5 14:07:09 h a[1]: [x k=v] m")]
    public void DamagedTextNeverThrows(string call, string valid)
    {
        CompiledRule rule = Compile($"x.{call}", Dialect.Tql);

        Assert.That(rule.Evaluator(With(valid)).Kind, Is.EqualTo(ValueKind.Map));
        Damage.Of(valid).Check(Samples, text => Assert.That(() => rule.Evaluator(With(text)), Throws.Nothing));
    }

    [TestCase("", 1)]
    [TestCase(", auto_fill=true", 0)]
    public void ShortRowIsKeptWithAWarning(string option, int warnings)
    {
        Context context = With("1");

        Value row = Compile($"""x.parse_csv(header="a,b"{option})""", Dialect.Tql).Evaluator(context);

        Assert.That(row.ToString(), Is.EqualTo("""{"a":1,"b":null}"""));
        Assert.That(context.Errors, Has.Count.EqualTo(warnings));
    }

    [Test]
    public void HmacTakesItsKeyFromTheHost()
    {
        CompileOptions options = OptionsFor(Dialect.Tql) with { SecretResolver = name => $"value of {name}" };

        CompiledRule rule = RuleCompiler.Compile("""hmac(x, secret("key")) == hmac(x, "value of key")""", options);

        Assert.That(rule.Predicate(With("message")), Is.True);
    }

    private static Context With(string text)
    {
        var context = new Context();
        context.Event["x"] = text;
        return context;
    }
}
