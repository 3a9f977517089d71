namespace Rulec.Tests.Ottl;

internal sealed class DiagnosticTests(Backend backend) : OttlFixture(backend)
{
    [Test]
    public void AnUnknownEscapeShowsTheFix()
    {
        const string Expected = """
            rule(1,16): error RC0103: unknown escape '\d'
              1 | IsMatch(body, "\d+\.\\w\n")
                |                ^^
              help: a backslash in a string is written twice: "\\d+\\.\\w\n"
            """;

        Assert.That(
            DiagnosticsOf("""IsMatch(body, "\d+\.\\w\n")""", ForLogs).Single().ToString(), Is.EqualTo(Expected));
    }

    [Test]
    public void APathWithoutAContextSaysHowToGiveOne()
    {
        Diagnostic error =
            DiagnosticsOf("""attributes["a"] >= 500 and resource.attributes["b"] == "c" """, Inferring).Single();

        Assert.That(error.Message, Is.EqualTo("'attributes' does not say which context it belongs to"));
        Assert.That(error.Help, Does.StartWith("write log.attributes, datapoint.attributes, "));
        Assert.That(
            error.Help,
            Does.EndWith("--context log on the command line, or OttlContext = ItemLevel.Log in CompileOptions"));
    }

    [Test]
    public void EveryLineIsChecked()
    {
        const string Statements = """
            set(attributes["a"], 1
            set(atributes["a"], Lenn(body))
            limit(attributes, -1, [body])
            """;

        Assert.That(
            DiagnosticsOf(Statements, ForLogs).Select(error => $"{error.Line}:{error.Column} {error.Code}"),
            Is.EqualTo((string[])["1:23 RC0102", "2:5 RC0201", "2:21 RC0202", "3:19 RC0303", "3:24 RC0303"]));
    }

    [TestCase("", "expected a statement or a condition")]
    [TestCase("true && true", "write 'and'")]
    [TestCase("true AND true", "write 'and'")]
    [TestCase("!true", "write 'not'")]
    [TestCase("body = 1", "write '==' to compare")]
    [TestCase("body == 1e3", "write 1.0e3")]
    [TestCase("body == null", "write nil")]
    [TestCase("body == True", "did you mean 'true'?")]
    [TestCase("true # why", "a comment needs a line of its own")]
    [TestCase("body", "body == true, or body != nil")]
    [TestCase("1 < 2 < 3", "join comparisons with 'and' or 'or'")]
    [TestCase("severity_numbr == 1", "did you mean 'log.severity_number'?")]
    [TestCase("severity_number == SEVERITY_NUMBER_WARNING", "did you mean 'SEVERITY_NUMBER_WARN")]
    [TestCase("flags == SPAN_KIND_SERVER", "it belongs to the span context")]
    [TestCase("""resource.cache["a"] == 1""", "write log.cache")]
    [TestCase("IsRootSpan()", "'IsRootSpan' needs the span context, not log")]
    [TestCase("""set(body, "a" + body)""", "write Concat(")]
    [TestCase("set(body, String)", "'value' must be a value, such as String(...)")]
    [TestCase("set(body, set(body, 1))", "'set' is an editor, which gives no value")]
    [TestCase("set(body, Year(1))", "expected a time")]
    [TestCase("""set(body, Double("x"))""", "the text is not a number")]
    [TestCase("set(body, 1)\nbody == 1", "expected a statement")]
    [TestCase("""merge_maps(attributes, {}, "x")""", "'strategy' must be \"insert\", \"update\" or \"upsert\"")]
    [TestCase("""replace_match(body, "[a-cx]", "")""", "invalid glob")]
    [TestCase("""replace_match(body, "a", "b", "String")""", "must be the name of a converter")]
    [TestCase("""replace_match(body, "a", "b", replacement_format = "%s")""", "no effect without a function")]
    [TestCase("flags == 010", "a number that starts with 0 is octal")]
    public void AMistakeGetsOneMessage(string source, string expected)
    {
        IEnumerable<string> messages = DiagnosticsOf(source, ForLogs).Select(error => $"{error.Message}: {error.Help}");

        Assert.That(messages, Has.Exactly(1).Items.And.All.Contains(expected));
    }

    [TestCase("(", "1", ")")]
    [TestCase("[", "1", "]")]
    [TestCase("String(", "1", ")")]
    [TestCase("body[", "1", "]")]
    [TestCase("", "body", "[0]")]
    public void DeepNestingIsRefused(string before, string middle, string after)
    {
        const int Depth = 20_000;
        string value =
            string.Concat(Enumerable.Repeat(before, Depth)) + middle + string.Concat(Enumerable.Repeat(after, Depth));

        Assert.That(DiagnosticsOf($"set(body, {value})", ForLogs).Single().Code, Is.EqualTo("RC0002"));
    }
}
