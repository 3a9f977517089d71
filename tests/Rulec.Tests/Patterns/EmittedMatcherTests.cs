using Rulec.IL;
using Rulec.Model;
using Rulec.Patterns;
using Rulec.Runtime.Patterns;
using Rulec.Tests.Support;

namespace Rulec.Tests.Patterns;

public sealed class EmittedMatcherTests
{
    [TestCase("^(a|aa)+b", 60)]
    [TestCase("a*a*a*[bc]", 5_000)]
    public void AMatcherHandsOverWhenItsBudgetRunsOut(string source, int length)
    {
        Pattern pattern = Engine.Emitted.Prepare(source);

        Assert.That(pattern.IsMatch("aaab"), Is.True);
        Assert.That(pattern.HasUsedLinearEngine, Is.False);
        Assert.That(pattern.IsMatch(new string('a', length)), Is.False);
        Assert.That(pattern.HasUsedLinearEngine, Is.True);
    }

    [Test]
    public void AMatcherHandsOverWhenItsStackIsFull()
    {
        Pattern pattern = Engine.Emitted.Prepare(@"^(?:(\w+),)+$");

        int[]? groups = pattern.Groups(string.Concat(Enumerable.Repeat("ab,", 10_000)));

        Assert.That(groups, Is.EqualTo(new[] { 0, 30_000, 29_997, 29_999 }));
        Assert.That(pattern.HasUsedLinearEngine, Is.True);
    }

    [TestCase(@".*, id=(\d+)")]
    [TestCase(@"(.*?), id=(\d+)")]
    [TestCase(@"(\S+) (\S+) \[\d")]
    [TestCase(@"\w{2,}\d")]
    [TestCase(@"\pL+\d")]
    [TestCase(@".*\d")]
    public void ALeadingRunIsNotTriedAgainFromInside(string source)
    {
        Pattern pattern = Engine.Emitted.Prepare(source);
        string word = new('x', 20_000);

        Assert.That(pattern.IsMatch($"{word} {word} [{word}, id={word}"), Is.False);
        Assert.That(pattern.HasUsedLinearEngine, Is.False);
    }

    [TestCase(Engine.Emitted)]
    [TestCase(Engine.Linear)]
    public void MatchingAllocatesNothing(Engine engine)
    {
        const string Line = "é😀 key=1,2,3 \"text\"";
        Pattern pattern = engine.Prepare(@"(\pL+)=(?:(\d+),?)+ ""(.*)""");
        int[] groups = new int[8];

        Assert.That(pattern.IsMatch(Line), Is.True);
        Assert.That(Allocation.Of(() => pattern.Match(Line, 0, groups)), Is.Zero);
    }

    [Test]
    public void OnlyGroupsWithRoomAreWritten()
    {
        int[] groups = [9, 9, 9, 9, 9, 9];

        Engine.Emitted.Prepare("(a)(b)").Match("ab", 0, groups.AsSpan(0, 4));

        Assert.That(groups, Is.EqualTo(new[] { 0, 2, 0, 1, 9, 9 }));
    }

    [TestCase(-1)]
    [TestCase(3)]
    public void AStartOutsideTheInputFindsNothing(int start) =>
        Assert.That(Engine.Emitted.Prepare("a*").Groups("aa", start), Is.Null);

    [Test]
    public void AVeryLargePatternIsLeftToAnEngine()
    {
        string source = string.Join('|', Enumerable.Range(0, 1000).Select(number => $"word{number}"));
        var pattern = Prepared.Pattern(PatternParser.Parse(source, PatternFlavor.Re2));

        Assert.That(
            MatcherEmitter.TryEmit(new DynamicMethodHost(), new ConstantPool(), pattern, new HashSet<int>()),
            Is.Null);
    }
}
