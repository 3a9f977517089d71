namespace Rulec.Tests.Support;

internal static class Allocation
{
    private const int Runs = 100;

    /// <summary>The bytes that repeating an action allocates, once it has run before.</summary>
    public static long Of(Action action)
    {
        action();

        // .NET grows caches of its own, such as that for casts, on whichever thread happens to fill them.
        return Math.Min(Measure(action), Measure(action));
    }

    private static long Measure(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int run = 0; run < Runs; run++)
        {
            action();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
