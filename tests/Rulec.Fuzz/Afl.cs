using Rulec.Tests.Fuzzing;
using SharpFuzz;

namespace Rulec.Fuzz;

/// <summary>Connects a target to afl-fuzz.</summary>
internal static class Afl
{
    /// <summary>Writes a dictionary, and a sample of the seeds: afl-fuzz runs each several times to begin.</summary>
    public static void Prepare(FuzzTarget target, string folder, int maxSeeds)
    {
        string[] seeds = [.. target.Seeds.Where(seed => seed.Length > 0).Distinct()];
        Random.Shared.Shuffle(seeds);
        DirectoryInfo seedFolder = Directory.CreateDirectory(Path.Combine(folder, "seeds"));
        foreach ((int index, string seed) in seeds.Take(maxSeeds).Index())
        {
            File.WriteAllBytes(Path.Combine(seedFolder.FullName, $"seed-{index}"), target.SeedEncoding.GetBytes(seed));
        }

        IEnumerable<byte[]> words = target.Words.Union(target.Operands).Select(target.SeedEncoding.GetBytes);
        File.WriteAllLines(Path.Combine(folder, "dictionary"), words.Select(Quote));
    }

    /// <summary>Runs inputs in a child process, which is started again after a hang or a stack overflow.</summary>
    public static void Serve(string name)
    {
        // Instrumented code may run only once the fuzzer has started.
        var target = new Lazy<FuzzTarget>(() => FuzzTarget.Named(name));
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target.Value.Run(input.ToArray());
        });
    }

    private static string Quote(byte[] word) => $"\"{string.Concat(word.Select(unit => $"\\x{unit:x2}"))}\"";
}
