using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

[TestFixture(Engine.Baseline)]
[TestFixture(Engine.Linear)]
[TestFixture(Engine.Emitted)]
public sealed class MatchingTests(Engine engine)
{
    [TestCase(@"\d+", "١٢34", "34")]
    [TestCase(@"\s", "\v\u00A0", null)]
    [TestCase(@"\bcat\b", "écat", "cat")]
    [TestCase("a$", "a\n", null)]
    [TestCase("(?m)^b$", "a\nb\nc", "b")]
    [TestCase("^.$", "😀", "😀")]
    [TestCase("^.{2}$", "😀", null)]
    [TestCase(@"^(.*)(.)$", "a😀", "a😀|a|😀")]
    [TestCase(@"\x{D83D}", "😀", null)]
    [TestCase("[😀-😏]+", "a😁😂b", "😁😂")]
    [TestCase(@"\p{Greek}+\p{Han}\p{Cyrillic}\p{^Latin}", "aαβ漢ж1", "αβ漢ж1")]
    [TestCase("[[:^alnum:][:digit:]]+", "ab-1c", "-1")]
    [TestCase(@"[]\w-.]+", "(]a-.)", "]a-.")]
    [TestCase(@"\Qa.\E+\101\x{e9}", "a..Aé", "a..Aé")]
    [TestCase("a{,2}b{01}", "a{,2}b{01}", "a{,2}b{01}")]
    [TestCase("(?i)[a-z]+", "\u212A\u017Fı", "\u212A\u017F")]
    [TestCase("(?i)σ+ß", "Σςẞ", "Σςẞ")]
    [TestCase("(?i)[^k]", "K\u212A", null)]
    [TestCase("x(?i)a|b", "B", "B")]
    [TestCase("(?U)(a+)(a+?)", "aaa", "aaa|a|aa")]
    [TestCase("(a|ab)(c|bcd)$", "abcd", "abcd|a|bcd")]
    [TestCase("(?:(a)|(b))+", "ab", "ab|a|b")]
    [TestCase("(?:(a)x|ab)+", "axab", "axab|a")]
    [TestCase("^(a*)+b", "aab", "aab|aa")]
    [TestCase("^(a*)*b", "aab", "aab|aa")]
    [TestCase("(?:|a)*", "aa", "")]
    [TestCase(@"\b\d{5}\b", "1234 123456 a12345 54321", "54321")]
    [TestCase(@"(\d{5,})x", "abcd😀12345 123456x", "123456x|123456")]
    [TestCase(@"\d{5}", "abcde1234", null)]
    public void Re2PatternsFindWhatGoFinds(string source, string input, string? expected)
    {
        Pattern pattern = engine.Prepare(source);

        string? found = pattern.Groups(input) is not { } groups ? null : string.Join(
            '|', pattern.GroupNames.Select((_, number) => Pattern.GroupText(input, groups, number).ToString()));

        Assert.That(found, Is.EqualTo(expected));
    }

    [TestCase("a|ab", "ab", "abc")]
    [TestCase("a.b", "a😀b", "a\u2028b")]
    [TestCase("(?d)a.b", "a\rb", "a\nb")]
    [TestCase(@"a$\s*", "a\r\n", "a\n\n")]
    [TestCase(@"(?m)a$[\v ]^b", "a\u0085b", "a b")]
    [TestCase(@"a\Z\R", "a\r\n", "a\n\r")]
    [TestCase(@".\b.", "é ", "éa")]
    [TestCase("(?i)ké", "Ké", "KÉ")]
    [TestCase("(?iu)ké", "KÉ", "KE")]
    [TestCase(@"\w\s", "a\v", "é ")]
    [TestCase(@"(?U)\w\d", "é٣", "é-")]
    [TestCase("(?x) a [ b ] + # note", "abb", "a b")]
    [TestCase("[a-z&&[^aeiou]]+", "xyz", "xaz")]
    [TestCase("[^a[b]]", "c", "b")]
    [TestCase(@"\Qa.\E+[\Q]^\E]", "a..^", "aa.^")]
    [TestCase(@"\p{Alpha}\p{IsLatin}\p{InGreek}\p{sc=Cyrl}\h", "aéαж\u00A0", "ééαж ")]
    [TestCase(@"\0101\cJ\uD83D\uDE00{2}", "A\n😀😀", "A\n😀")]
    [TestCase("a{1500}|b", "b", "a")]
    public void JavaPatternsMatchTheWholeInput(string source, string accepted, string refused)
    {
        Pattern pattern = engine.Prepare(source, PatternFlavor.Java);

        Assert.That(pattern.IsMatch(accepted), Is.True);
        Assert.That(pattern.IsMatch(refused), Is.False);
    }

    [TestCase("a*", "baaac", "-b-c-")]
    [TestCase("", "a😀", "-a-😀-")]
    [TestCase("^a", "aaa", "-aa")]
    [TestCase(@"\b", "ab c", "-ab- -c-")]
    [TestCase("x", "abc", "abc")]
    public void ReplacingFollowsGo(string source, string input, string expected) =>
        Assert.That(engine.Prepare(source).ReplaceAll(input, "-"), Is.EqualTo(expected));

    [Test]
    public void EachMatchOfAWalkHasItsOwnGroups()
    {
        const string Input = "a=1 b= c=3";
        List<string> values = [];
        Span<int> groups = stackalloc int[4];

        foreach (Range _ in engine.Prepare(@"\w=(\d)?").EnumerateMatches(Input, groups))
        {
            values.Add(Pattern.GroupText(Input, groups, 1).ToString());
        }

        Assert.That(values, Is.EqualTo(new[] { "1", "", "3" }));
    }

    [TestCase("^(a|aa)+(a*)*b$")]
    [TestCase("^(a+)+b$")]
    [TestCase("a*a*a*a*[bc]")]
    public void PatternsThatWouldBacktrackForeverFinish(string source)
    {
        Pattern pattern = engine.Prepare(source);
        string line = new('a', 200_000);

        Assert.That(pattern.IsMatch(line + "xb"), Is.EqualTo(source[0] != '^'));
        Assert.That(pattern.Groups(line + "b")?[1], Is.EqualTo(line.Length + 1));
    }
}
