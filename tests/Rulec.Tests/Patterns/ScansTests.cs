using CsCheck;
using Rulec.Patterns;
using Rulec.Runtime.Patterns;

namespace Rulec.Tests.Patterns;

/// <summary>Inputs are long enough to take several vectors, and start and end at every offset within one.</summary>
public sealed class ScansTests
{
    private const int SampleCount = 500;

    [Test]
    public void FindAgreesWithIndexOf()
    {
        var random = new PCG(1, 1);
        for (int count = 0; count < SampleCount; count++)
        {
            string input = Gen.String[Gen.Char["aaaaaabc"], 0, 100].Generate(random, null, out _);
            string literal = Gen.String[Gen.Char["aabc"], 1, 5].Generate(random, null, out _);
            (int rare, int otherRare) = Rarity.RarestTwo(literal);
            IEnumerable<int> starts = Enumerable.Range(0, input.Length + 1);

            Assert.That(
                starts.Select(start => Scans.Find(input, start, literal, rare, otherRare)),
                Is.EqualTo(starts.Select(start => input.IndexOf(literal, start, StringComparison.Ordinal))),
                $"'{literal}' in '{input}'");
        }
    }

    [Test]
    public void OutsideMarksWhereSkipRangeWouldStop()
    {
        var random = new PCG(3, 1);
        for (int count = 0; count < SampleCount; count++)
        {
            string input = Gen.String[Gen.Char[" az\u8000\uFFFF"], 0, 100].Generate(random, null, out _);
            int start = Gen.Int[0, input.Length].Generate(random, null, out _);

            ulong stops = Scans.Outside(input, start, '!', '\u001F');

            string window = input.PadRight(start + Scans.WindowLength).Substring(start, Scans.WindowLength);
            Assert.That(
                window.Select((_, offset) => (stops >> offset & 1) == 1),
                Is.EqualTo(window.Select(unit => unit == ' ')),
                $"'{input}' from {start}");
        }
    }

    [TestCase('a', '\uFFFF')]
    [TestCase('!', '\u001F')]
    public void SkipRangeStopsAtTheFirstUnitOutside(char first, char last)
    {
        var random = new PCG(2, 1);
        Gen<char> characters = Gen.Frequency((1, Gen.Const(' ')), (30, Gen.Char["az\u8000\uFFFF"]));
        for (int count = 0; count < SampleCount; count++)
        {
            string input = Gen.String[characters, 0, 100].Generate(random, null, out _);
            IEnumerable<int> starts = Enumerable.Range(0, input.Length + 1);

            Assert.That(
                starts.Select(start => Scans.SkipRange(input, start, first, last)),
                Is.EqualTo(starts.Select(start => (input + ' ').IndexOf(' ', start))),
                input);
        }
    }
}
