using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

public sealed class PatternSyntaxTests
{
    [TestCase("a(b", "no closing ')'", "(b")]
    [TestCase("ab)c", "closes no group", ")")]
    [TestCase("a[b", "no closing ']'", "[b")]
    [TestCase("[]", "no closing ']'", "[]")]
    [TestCase("[z-a]", "runs backwards", "z-a")]
    [TestCase("*a", "nothing to repeat", "*")]
    [TestCase("a|{2}", "nothing to repeat", "{2}")]
    [TestCase("a*+", "possessive", "+")]
    [TestCase("a{2}{3}", "cannot follow a repeat", "{3}")]
    [TestCase("a{3,2}", "above the greatest", "{3,2}")]
    [TestCase("a{1001}", "above 1000", "{1001}")]
    [TestCase("a{1,99999999999}", "above 1000", "{1,99999999999}")]
    [TestCase("(a{100}){11}", "above 1000", "{11}")]
    [TestCase("a(?=b)", "look-ahead", "(?=")]
    [TestCase("(?<!a)b", "look-behind", "(?<!")]
    [TestCase(@"(a)\1", "back-references", @"\1")]
    [TestCase(@"a\Z", "not a valid escape", @"\Z")]
    [TestCase(@"\u0041", "not a valid escape", @"\u")]
    [TestCase(@"[a-\d]", "not a valid escape", @"\d")]
    [TestCase(@"a\", "ends in a backslash", @"\")]
    [TestCase(@"\x{110000}", "hexadecimal", @"\x{110000")]
    [TestCase("(?x)a", "no known group or flag", "(?x")]
    [TestCase("(?i-)a", "must follow", "(?i-")]
    [TestCase("(?P<a-b>c)", "name", "(?P<a-b>")]
    [TestCase(@"\p{Klingon}", "no class named", @"\p{Klingon}")]
    [TestCase("[[:vowel:]]", "no class named", "[:vowel:]")]
    public void Re2ErrorsPointAtTheirCause(string source, string message, string culprit) =>
        AssertError(source, PatternFlavor.Re2, message, culprit);

    [TestCase("a**", "nothing to repeat", "*")]
    [TestCase("a{,2}", "must start a count", "{")]
    [TestCase("a{3,2}", "out of order", "{3,2}")]
    [TestCase("(?P<a>b)", "no known group or flag", "(?P")]
    [TestCase("(?<a_b>c)", "name", "(?<a_b>")]
    [TestCase("(?<a>b)(?<a>c)", "already a group", "(?<a>")]
    [TestCase(@"\k<a>", "no earlier group", @"\k<a>")]
    [TestCase(@"\p{Latin}", "no class named", @"\p{Latin}")]
    [TestCase(@"\u12", "incomplete", @"\u12")]
    [TestCase(@"\y", "not a valid escape", @"\y")]
    [TestCase("[a[b]", "no closing ']'", "[a[b]")]
    public void JavaErrorsPointAtTheirCause(string source, string message, string culprit) =>
        AssertError(source, PatternFlavor.Java, message, culprit);

    [Test]
    public void GroupsAreNumberedByTheirOpeningBracket()
    {
        ParsedPattern pattern = PatternParser.Parse("(?P<a>x(y))(?:z)(?<b>w)", PatternFlavor.Re2);

        Assert.That(pattern.GroupNames, Is.EqualTo(new[] { null, "a", null, "b" }));
    }

    [TestCase(@"^a.*\b\R$", true)]
    [TestCase("(?=a)a", false)]
    [TestCase("a++", false)]
    [TestCase("(?>a)", false)]
    [TestCase(@"(a)\1", false)]
    [TestCase("a{0,1000000}", false)]
    public void JavaPatternsKnowWhetherTheyAreLinear(string source, bool isLinear) =>
        Assert.That(PatternParser.Parse(source, PatternFlavor.Java).IsLinear, Is.EqualTo(isLinear));

    [TestCase(PatternFlavor.Re2, "(", 50_000, "nests")]
    [TestCase(PatternFlavor.Java, "(?:", 30_000, "nests")]
    [TestCase(PatternFlavor.Java, "[", 50_000, "nests")]
    [TestCase(PatternFlavor.Re2, "(?i:a)*(?i)*", 5_000, "repeats of repeats")]
    [TestCase(PatternFlavor.Re2, "a{1000}", 1_000, "too large")]
    [TestCase(PatternFlavor.Re2, "(a)", 5_000, "too large")]
    [TestCase(PatternFlavor.Re2, @"\pL", 5_000, "too large")]
    [TestCase(PatternFlavor.Java, "a", 200_000, "too large")]
    [TestCase(PatternFlavor.Java, "(a?){2000000000}", 1, "too large")]
    public void HugePatternsAreRefused(PatternFlavor flavor, string piece, int copies, string message)
    {
        PatternParser.TryParse(string.Concat(Enumerable.Repeat(piece, copies)), flavor, out _, out PatternError? error);

        Assert.That(error?.Message, Does.Contain(message));
    }

    private static void AssertError(string source, PatternFlavor flavor, string message, string culprit)
    {
        Assert.That(PatternParser.TryParse(source, flavor, out _, out PatternError? error), Is.False);
        Assert.That(error!.Message, Does.Contain(message));
        Assert.That(source.Substring(error.Offset, error.Length), Is.EqualTo(culprit));
    }
}
