using System.Text.RegularExpressions;
using CsCheck;
using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

public sealed class MatcherPropertyTests
{
    private const int PatternCount = 600;
    private const int InputsPerPattern = 20;
    private const ulong Seed = 20240304;

    /// <summary>A few random patterns take .NET exponential time. Those samples are skipped.</summary>
    private static readonly TimeSpan OracleTimeLimit = TimeSpan.FromMilliseconds(200);

    [Test]
    public void EmittedMatchersAgreeWithDotNetCapturesIncluded()
    {
        int matchedInEmittedCode = 0;
        int failedInEmittedCode = 0;
        foreach ((Spelling spelling, ParsedPattern syntax, string[] inputs) in Samples(stream: 1))
        {
            // RE2 and .NET prefer different matches there, by design.
            if (syntax.Root.Contains(node => node is RepeatNode { LoopsOverEmpty: true }))
            {
                continue;
            }

            Pattern emitted = Engine.Emitted.Prepare(spelling.Re2);
            var oracle = new Regex(spelling.DotNet, RegexOptions.CultureInvariant, OracleTimeLimit);
            foreach (string input in inputs)
            {
                int[]? expected;
                try
                {
                    expected = DotNetGroups(oracle, input);
                }
                catch (RegexMatchTimeoutException)
                {
                    break;
                }

                Assert.That(emitted.Groups(input), Is.EqualTo(expected), $"/{spelling.Re2}/ on '{input}'");
                matchedInEmittedCode += !emitted.HasUsedLinearEngine && expected is not null ? 1 : 0;
                failedInEmittedCode += !emitted.HasUsedLinearEngine && expected is null ? 1 : 0;
            }
        }

        Assert.That(matchedInEmittedCode, Is.GreaterThan(PatternCount * InputsPerPattern / 5));
        Assert.That(failedInEmittedCode, Is.GreaterThan(PatternCount * InputsPerPattern / 5));
    }

    [TestCase(Engine.Emitted)]
    [TestCase(Engine.Baseline)]
    public void EnginesAgreeWithTheLinearEngineFromAnyStart(Engine engine)
    {
        foreach ((Spelling spelling, _, string[] inputs) in Samples(stream: 2))
        {
            Pattern pattern = engine.Prepare(spelling.Re2);
            Pattern linear = Engine.Linear.Prepare(spelling.Re2);
            foreach (string input in inputs)
            {
                string sample = $"/{spelling.Re2}/ on '{input}'";
                Assert.That(pattern.Groups(input), Is.EqualTo(linear.Groups(input)), sample);
                Assert.That(pattern.ReplaceAll(input, "<>"), Is.EqualTo(linear.ReplaceAll(input, "<>")), sample);
            }
        }
    }

    [TestCase(@"(\S+) (\S+) \[\S+\] (\S*)")]
    [TestCase(@"(?:(\S+?) )+b(\S*)a\S+$")]
    [TestCase(@"([^ ]*)a([^ ]+)b ([^ ]{2,})")]
    [TestCase(@"a\] (.*)b(.+) \[(.*?)\]")]
    public void RunsOfOneClassMayBeOfAnyLengthAndBeCrossedAgain(string source)
    {
        Pattern emitted = Engine.Emitted.Prepare(source);
        Pattern linear = Engine.Linear.Prepare(source);
        Gen<string> inputs = Gen
            .OneOfConst("a", "b", " ", " ", " [", "] ", "\v", "\n", RandomPatterns.Emoji, "aab", new string('a', 61))
            .Array[0, 40]
            .Select(parts => string.Concat(parts));
        var random = new PCG(5, Seed);
        int matches = 0;
        for (int count = 0; count < PatternCount * 3; count++)
        {
            string input = inputs.Generate(random, null, out _);
            int[]? expected = linear.Groups(input);
            matches += expected is null ? 0 : 1;

            Assert.That(emitted.Groups(input), Is.EqualTo(expected), input);
        }

        Assert.That(matches, Is.Positive);
    }

    [Test]
    public void MatchersForFewerGroupsGiveTheSameAnswers()
    {
        foreach ((Spelling spelling, ParsedPattern syntax, string[] inputs) in Samples(stream: 3))
        {
            int[] wanted = syntax.GroupNames.Count > 2 ? [2] : [];
            Pattern emitted = Engines.Emit(syntax, wanted);
            Pattern linear = Engine.Linear.Prepare(spelling.Re2);
            foreach (string whole in inputs)
            {
                // Cutting off the first unit sometimes leaves half of a pair.
                string input = whole[Math.Min(1, whole.Length)..];
                int[]? expected = linear.Groups(input);
                string sample = $"/{spelling.Re2}/ on '{input}'";
                Assert.That(emitted.IsMatch(input), Is.EqualTo(expected is not null), sample);
                foreach (int group in wanted)
                {
                    Range slots = (2 * group)..((2 * group) + 2);
                    Assert.That(emitted.Groups(input)?[slots], Is.EqualTo(expected?[slots]), sample);
                }
            }
        }
    }

    [TestCase(PatternFlavor.Re2)]
    [TestCase(PatternFlavor.Java)]
    public void AnyTextIsAWorkingPatternOrHasAnErrorInsideIt(PatternFlavor flavor)
    {
        Gen<string> texts = Gen.String[Gen.Char[@"\\\(()[[]]{}?*+|^$.-:<>=!&#,012abiuxkpPQE " + "\uD83D"], 0, 8];
        var random = new PCG(4, Seed);
        for (int count = 0; count < 10 * PatternCount; count++)
        {
            string text = texts.Generate(random, null, out _);
            if (PatternParser.TryParse(text, flavor, out ParsedPattern? syntax, out PatternError? error))
            {
                Assert.That(() => new Pattern(syntax).IsMatch(text), Throws.Nothing, text);
            }
            else
            {
                Assert.That(error.Offset + error.Length, Is.InRange(error.Offset, text.Length), text);
            }
        }
    }

    private static IEnumerable<(Spelling Spelling, ParsedPattern Syntax, string[] Inputs)> Samples(uint stream)
    {
        var random = new PCG(stream, Seed);
        Gen<Spelling> patterns = RandomPatterns.Pattern.Where(spelling => spelling.Re2.Length <= 100);
        for (int count = 0; count < PatternCount; count++)
        {
            Spelling spelling = patterns.Generate(random, null, out _);
            string[] inputs = RandomPatterns.Input.Array[InputsPerPattern].Generate(random, null, out _);
            yield return (spelling, PatternParser.Parse(spelling.Re2, PatternFlavor.Re2), inputs);
        }
    }

    /// <summary>Matches with each emoji as one unit, and gives positions in the original input.</summary>
    private static int[]? DotNetGroups(Regex regex, string input)
    {
        string narrowed = input.Replace(RandomPatterns.Emoji, RandomPatterns.EmojiStandIn, StringComparison.Ordinal);
        System.Text.RegularExpressions.Match match = regex.Match(narrowed);
        return match.Success ? [.. match.Groups.Values.SelectMany(Bounds)] : null;

        int[] Bounds(Group group) => group.Success ? [Widen(group.Index), Widen(group.Index + group.Length)] : [-1, -1];

        int Widen(int index) => index + narrowed.AsSpan(0, index).Count(RandomPatterns.EmojiStandIn);
    }
}
