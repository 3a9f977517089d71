namespace Rulec.Tests.Api;

internal sealed class RecognitionTests
{
    [TestCase(Dialect.DataPrepper, "/status >= 500 and /method != \"GET\"")]
    [TestCase(Dialect.DataPrepper, "length(/name) > 3 or hasTags(\"edge\")")]
    [TestCase(Dialect.Mtail, "# lines\ncounter errors\n/ERROR/ {\n  errors++\n}\n")]
    [TestCase(Dialect.Ottl, "set(log.attributes[\"env\"], \"prod\") where log.body != nil")]
    [TestCase(Dialect.Ottl, "delete_key(span.attributes, \"token\")")]
    [TestCase(Dialect.Ottl, "IsMatch(metric.name, \"^go_\")")]
    [TestCase(Dialect.Ottl, "span.attributes[\"http.route\"] == \"/health\"")]
    [TestCase(Dialect.Ottl, "log.severity_number >= SEVERITY_NUMBER_WARN")]
    [TestCase(Dialect.BeTrace, "trace.has(payment.charge) and not trace.has(fraud.check)")]
    [TestCase(Dialect.BeTrace, "// why\nnot (trace.has(a))")]
    [TestCase(Dialect.BeTrace, "trace.count(retry) > 3")]
    [TestCase(Dialect.BeTrace, "trace.has(a).where(amount > 1000)")]
    [TestCase(Dialect.BeTrace, "when { payment } always { fraud_check }")]
    [TestCase(Dialect.Tql, "where status >= 500\nselect status, path")]
    [TestCase(Dialect.Tql, "status >= 500 and src_ip in 10.0.0.0/8")]
    [TestCase(Dialect.Tql, "total = price * amount")]
    [TestCase(Dialect.Tql, "log.level == \"warn\"")]
    [TestCase(Dialect.Tql, "where span.attributes[\"a\"] == 1")]
    public void TypicalRuleIsRecognised(Dialect expected, string source) =>
        Assert.That(RuleCompiler.Compile(source).Dialect, Is.EqualTo(expected));

    [TestCase("span.name == \"checkout\"", "the text fits ottl and tql")]
    [TestCase("1 < 2", "the text fits dataprepper and tql")]
    public void AmbiguousTextNamesTheDialectsThatFit(string source, string message)
    {
        Assert.That(RuleCompiler.TryCompile(source, out _, out IReadOnlyList<Diagnostic> found), Is.False);
        Assert.That(found.Select(diagnostic => diagnostic.Message), Is.EqualTo([message]));
    }

    [TestCase(Dialect.DataPrepper, "/status >= 500 and")]
    [TestCase(Dialect.DataPrepper, "/a == 1 && /b == 2")]
    [TestCase(Dialect.Mtail, "counter errors\n/ERROR/ {\n  erors++\n}\n")]
    [TestCase(Dialect.Mtail, "counter errors\n/ERROR/ {\n  errors++\n")]
    [TestCase(Dialect.Ottl, "set(log.bdy, \"x\")")]
    [TestCase(Dialect.Ottl, "sett(log.body, \"x\") where log.body != nil")]
    [TestCase(Dialect.Ottl, "span.attributes[\"a\"] == nill")]
    [TestCase(Dialect.BeTrace, "trace.has(\"payment.charge\")")]
    [TestCase(Dialect.BeTrace, "!trace.has(a) && trace.has(b)")]
    [TestCase(Dialect.BeTrace, "trace.count(a)")]
    [TestCase(Dialect.BeTrace, "when { a }")]
    [TestCase(Dialect.Tql, "where status >= 500 && ok\nselect path")]
    [TestCase(Dialect.Tql, "status >= 500 and name.lenght() > 1")]
    [TestCase(Dialect.Tql, "x = 1\nselcet x")]
    public void BrokenRuleGetsTheErrorsOfItsOwnDialect(Dialect dialect, string source)
    {
        RuleCompiler.TryCompile(source, dialect, out _, out IReadOnlyList<Diagnostic> own);

        Assert.That(RuleCompiler.TryCompile(source, out _, out IReadOnlyList<Diagnostic> found), Is.False);
        Assert.That(found[0].Message, Does.EndWith($"read it as {dialect.ToString().ToLowerInvariant()}"));
        Assert.That(found.Skip(1).Select(one => one.ToString()), Is.EqualTo(own.Select(one => one.ToString())));
    }
}
