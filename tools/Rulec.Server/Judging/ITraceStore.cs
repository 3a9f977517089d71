namespace Rulec.Server.Judging;

/// <summary>
/// Where spans wait until their trace is judged. A judged trace is kept for a while, so that a span that is sent again
/// is known, and a late one has the whole trace judged again.
/// </summary>
internal interface ITraceStore : IAsyncDisposable
{
    /// <summary>Whether it can store spans now.</summary>
    bool IsReady { get; }

    /// <summary>About how many bytes the waiting traces take.</summary>
    long WaitingBytes { get; }

    /// <summary>The judging. If that fails the server must end, and not go on taking spans.</summary>
    Task Running { get; }

    /// <exception cref="Setup.StartException">It cannot run.</exception>
    Task StartAsync();

    /// <summary>
    /// Stores the spans of a request, or gives false if there is no room for some. Those of known traces are then
    /// stored
    /// all the same while there is room, since a waiting trace must not be judged without them.
    /// </summary>
    /// <exception cref="Protocol.RefusalException">The store is out of reach.</exception>
    Task<bool> TryAddAsync(IReadOnlyCollection<StoredTrace> traces);

    /// <summary>Holds the judging back for so long, since a sender has spans that it must send again.</summary>
    void Hold(TimeSpan time);

    /// <summary>Notes that the receivers take no more requests. Those in flight may still bring spans.</summary>
    void Close();

    /// <summary>Stops judging, and says whether no signal is lost by that. No span comes after this call.</summary>
    Task<bool> StopAsync(CancellationToken deadline);
}
