using System.Text;

namespace Rulec.Tests.Fuzzing;

/// <summary>A short run of what <c>tests/Rulec.Fuzz/fuzz --tokens</c> does at length.</summary>
internal sealed class MutationTests
{
    private const int Samples = 300;
    private const int Seed = 1;

    [TestCaseSource(typeof(FuzzTarget), nameof(FuzzTarget.Names))]
    public void ChangedTokensBreakNothing(string name)
    {
        var target = FuzzTarget.Named(name);
        Func<string> next = target.SeedEncoding == Encoding.Latin1
            ? ChangingOneByte([.. target.Seeds])
            : new TokenMutator(target, Seed).Next;
        int accepted = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            string input = next();
            Assert.That(() => accepted += target.Run(input) ? 1 : 0, Throws.Nothing, input);
        }

        Assert.That(accepted, Is.InRange(Samples / 20, Samples - 1), "Some inputs must be valid, and some not.");
    }

    // Bytes that are added or removed break every length around them, and so reach little.
    private static Func<string> ChangingOneByte(string[] seeds)
    {
        var random = new Random(Seed);
        return () =>
        {
            char[] bytes = seeds[random.Next(seeds.Length)].ToCharArray();
            bytes[random.Next(bytes.Length)] ^= (char)(1 << random.Next(8));
            return new string(bytes);
        };
    }
}
