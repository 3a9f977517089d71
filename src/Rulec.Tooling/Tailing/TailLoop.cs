using System.Diagnostics;
using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// Polls the logs and reloads the programs, all on one thread, so no line meets a program half loaded.
/// </summary>
internal sealed class TailLoop(ProgramSet programs, LogFollower follower, TimeSpan interval) : IDisposable
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    // A writer that is faster than the programs must not prevent the exit.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim _requests = new(0);
    private bool _isReloadRequested;
    private bool _isStopRequested;

    /// <summary>Asks for a reload, from any thread.</summary>
    public void RequestReload()
    {
        Volatile.Write(ref _isReloadRequested, true);
        _requests.Release();
    }

    /// <summary>Asks for the end, from any thread. Gives false if that was asked before.</summary>
    public bool RequestStop()
    {
        bool isFirst = !Interlocked.Exchange(ref _isStopRequested, true);
        _requests.Release();
        return isFirst;
    }

    /// <summary>
    /// Runs until it is asked to stop, and then reads what is left. Gives false if it could not catch up.
    /// </summary>
    public bool Run()
    {
        TimeSpan wait = interval;
        while (!Volatile.Read(ref _isStopRequested))
        {
            if (Interlocked.Exchange(ref _isReloadRequested, false))
            {
                programs.Load();
            }

            // The wait grows back by steps after a burst, as a pipe's writer is blocked whenever the pipe is full.
            wait = follower.Poll() ? TimeSpan.Zero : Lengthen(wait);
            _requests.Wait(wait);
        }

        return Drain();
    }

    public void Dispose() => _requests.Dispose();

    private TimeSpan Lengthen(TimeSpan wait) => wait * 2 + ShortestWait < interval ? wait * 2 + ShortestWait : interval;

    private bool Drain()
    {
        long start = Stopwatch.GetTimestamp();
        while (follower.Poll())
        {
            if (Stopwatch.GetElapsedTime(start) > LongestDrain)
            {
                return false;
            }
        }

        follower.Flush();
        return true;
    }
}
