using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

public sealed class PatternTests
{
    [TestCase("(?!test-).*", "prod-😀", "test-a")]
    [TestCase(@".*(?<!\.tmp)", "a.txt", "a.tmp")]
    [TestCase("a*+b?a?c", "aabac", "aab")]
    [TestCase("(?>a|ab)c", "ac", "abc")]
    [TestCase(@"(.)\1", "😀😀", "😀😁")]
    [TestCase(@"(?i)(?<x>a)\k<x>", "aA", "ab")]
    [TestCase(@"a|b\2", "a", "b")]
    [TestCase("(?=.)[😀-🤏]{2}", "😁🤀", "😁")]
    [TestCase("(?=.).{2}", "a😀", "😀")]
    public void JavaOnlyConstructsMatch(string source, string accepted, string refused)
    {
        var pattern = Pattern.Create(source, PatternFlavor.Java);
        ErrorSink errors = Failures.SinkOf(new Context());

        Assert.That(pattern.IsMatchInTime(accepted, errors), Is.True);
        Assert.That(pattern.IsMatchInTime(refused, errors), Is.False);
        Assert.That(errors.HasFailed, Is.False);
    }

    [Test]
    public void RunningOutOfTimeIsAFailure()
    {
        ErrorSink errors = Failures.SinkOf(new Context());

        bool isMatch = Pattern.Create(@"(a|aa)+\1b", PatternFlavor.Java).IsMatchInTime(new string('a', 200), errors);

        Assert.That(isMatch, Is.False);
        Assert.That(errors.HasFailed, Is.True);
    }

    [Test]
    public void TheBaselineLeavesRegexWhenItIsTooSlow()
    {
        var pattern = Pattern.Create("^(a|aa)+b", PatternFlavor.Re2);

        Assert.That(pattern.IsMatch(new string('a', 200) + "xb"), Is.False);
        Assert.That(pattern.HasUsedLinearEngine, Is.True);
    }

    [Test]
    public void TheCacheHoldsFewLargePatterns()
    {
        var cache = new PatternCache();

        for (int number = 0; number < 100; number++)
        {
            cache.Get($"{number}a{{40000}}", PatternFlavor.Java);
        }

        Assert.That(cache.Count, Is.InRange(1, 20));
    }

    [Test]
    public void RunTimePatternsAreReusedAndTheirErrorsReported()
    {
        var cache = new PatternCache();

        Assert.That(cache.Get("a+", PatternFlavor.Re2).Pattern, Is.SameAs(cache.Get("a+", PatternFlavor.Re2).Pattern));
        Assert.That(cache.Get("a++", PatternFlavor.Java).Pattern, Is.Not.Null);
        Assert.That(cache.Get("a++", PatternFlavor.Re2).Error, Does.Contain("possessive"));
    }

    [Test]
    public void TheCacheStaysBounded()
    {
        var cache = new PatternCache();

        for (int number = 0; number < 3 * PatternCache.MaxEntries; number++)
        {
            cache.Get($"a{number}", PatternFlavor.Re2);
        }

        Assert.That(cache.Count, Is.InRange(1, PatternCache.MaxEntries));
    }
}
