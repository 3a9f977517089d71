using System.Diagnostics;

namespace Rulec.Server.Tests.Support;

internal static class Wait
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    public static Task Until(Func<bool> condition, Func<string>? describe = null) =>
        Until(() => Task.FromResult(condition()), describe);

    public static async Task Until(Func<Task<bool>> condition, Func<string>? describe = null)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"The condition never held.\n{describe?.Invoke()}");
            }
        }
    }
}
