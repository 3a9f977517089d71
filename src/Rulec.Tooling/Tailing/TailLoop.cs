using System.Diagnostics;
using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// Polls the logs and reloads the programs, all on one thread, so no line meets a program half loaded.
/// </summary>
internal sealed class TailLoop(ProgramSet programs, LogFollower follower, TimeSpan interval) : IDisposable
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    // A request cannot end a wait for sockets, so that wait is cut into pieces.
    private static readonly TimeSpan LongestSocketWait = TimeSpan.FromMilliseconds(100);

    // A writer that is faster than the programs must not prevent the exit.
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim _requests = new(0);
    private bool _isReloadRequested;
    private bool _isStopRequested;

    /// <summary>Whether the end of standard input is a request to stop.</summary>
    public bool EndsWithInput { get; init; }

    private bool HasInputEnded => EndsWithInput && follower.HasStandardInputEnded;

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
        while (!Volatile.Read(ref _isStopRequested) && !HasInputEnded)
        {
            if (Interlocked.Exchange(ref _isReloadRequested, false))
            {
                programs.Load();
            }

            // The wait grows back by steps after a burst, as a pipe's writer is blocked whenever the pipe is full.
            wait = follower.Poll() ? TimeSpan.Zero : Lengthen(wait);
            Pause(HasInputEnded ? TimeSpan.Zero : wait);
        }

        return Drain();
    }

    public void Dispose() => _requests.Dispose();

    private TimeSpan Lengthen(TimeSpan wait) => wait * 2 + ShortestWait < interval ? wait * 2 + ShortestWait : interval;

    /// <summary>Waits for a time or a request, and meanwhile reads the sockets.</summary>
    private void Pause(TimeSpan wait)
    {
        if (follower.Sockets.IsEmpty)
        {
            _requests.Wait(wait);
            return;
        }

        long start = Stopwatch.GetTimestamp();
        while (!_requests.Wait(TimeSpan.Zero) && wait - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
        {
            // The system counts whole milliseconds, and would not wait at all for less than one.
            follower.Sockets.Read(left < LongestSocketWait ? left + ShortestWait : LongestSocketWait);
        }
    }

    private bool Drain()
    {
        long start = Stopwatch.GetTimestamp();
        while (follower.Poll() || follower.Sockets.Read(TimeSpan.Zero))
        {
            if (Stopwatch.GetElapsedTime(start) > LongestDrain)
            {
                return false;
            }
        }

        // A new file that starts like another log is read only by the second poll that finds it.
        follower.Poll();
        follower.Flush();
        return true;
    }
}
