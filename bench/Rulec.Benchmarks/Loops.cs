using System.Runtime.CompilerServices;

namespace Rulec.Benchmarks;

/// <summary>
/// The timed loops. They are compiled without a profile, so every contender costs one delegate call for each item:
/// with one, the JIT would inline the hand-written lambda, which no service with configurable rules can do.
/// </summary>
internal static class Loops
{
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static int CountMatches<T>(Func<T, bool> predicate, T[] items)
    {
        int matches = 0;
        foreach (T item in items)
        {
            matches += predicate(item) ? 1 : 0;
        }

        return matches;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void RunOnAll(Action<Context> mutator, Context[] items)
    {
        foreach (Context item in items)
        {
            mutator(item);
        }
    }
}
