using System.Globalization;
using CsCheck;

namespace Rulec.Tests.Support;

/// <summary>Property tests that see the same samples on every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    private const ulong Seed = 20261219;

    /// <summary>Set RULEC_SAMPLE_SCALE to multiply the number of samples, for a long run.</summary>
    private static readonly int Scale =
        int.Parse(Environment.GetEnvironmentVariable("RULEC_SAMPLE_SCALE") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Asserts a property of each sample. A failure is shrunk, and reported with its seed.</summary>
    public static void Check<T>(this Gen<T> generator, int samples, Action<T> assert, Func<T, string>? print = null)
    {
        var random = new PCG(stream: 1, Seed);
        for (int sample = 0; sample < samples * Scale; sample++)
        {
            string seed = random.ToString();
            T value = generator.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception)
            {
                generator.Sample(assert, seed: seed, iter: samples, threads: 1, print: print);
                throw;
            }
        }
    }
}
