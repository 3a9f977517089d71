using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.Win32.SafeHandles;
using Rulec.Runtime.Time;

namespace Rulec.Tooling.Following;

/// <summary>
/// Delivers each line that is written to some logs, once. It has no thread: all its work is done in <see cref="Poll"/>.
/// A file is known by its <see cref="FileId"/>, so a rename changes neither its place nor the log that it belongs to.
/// </summary>
internal sealed partial class LogFollower : IDisposable
{
    /// <summary>
    /// How long a file that has lost its log's name may be quiet before its last line counts as whole.
    /// </summary>
    public static readonly TimeSpan FlushAfter = TimeSpan.FromSeconds(5);

    /// <summary>How long a deleted file may be quiet before it is closed, which frees its space.</summary>
    public static readonly TimeSpan CloseDeletedAfter = TimeSpan.FromMinutes(1);

    /// <summary>How long a file that the patterns no longer match may be quiet before it is closed.</summary>
    public static readonly TimeSpan CloseRenamedAfter = TimeSpan.FromHours(1);

    /// <summary>How long the place in a file that is nowhere to be seen is remembered.</summary>
    public static readonly TimeSpan ForgetAfter = TimeSpan.FromDays(1);

    // One busy file must not keep the others waiting, nor a rotation unseen.
    private const int BytesPerTurn = 1024 * 1024;

    // Half of what a pipe holds, so its writer may soon be blocked.
    private const int BusyBytes = 32 * 1024;

    private readonly ILogObserver _observer;
    private readonly TimeProvider _clock;
    private readonly LogFinder _finder;
    private readonly SetAsideFiles _setAside;
    private readonly ConcurrentDictionary<string, Log> _logs = [];
    private readonly HashSet<Log> _namedLogs = [];
    private readonly OrderedDictionary<FileId, LogSource> _sources = [];
    private readonly PipeSource? _standardInput;
    private readonly long _started;
    private bool _isFirstPoll = true;

    public LogFollower(LogPatterns patterns, ILogObserver observer, TimeProvider clock)
    {
        _observer = observer;
        _clock = clock;
        _finder = new LogFinder(patterns, (name, exception) => LogNamed(name).Fail(exception));
        _setAside = new SetAsideFiles(clock);
        _started = Instant.From(clock.GetUtcNow()).UnixNanoseconds;
        _namedLogs.UnionWith(
            from glob in patterns.Globs
            where glob.IsLiteral && !patterns.IsIgnored(glob.Text)
            select LogNamed(glob.Text));
        Sockets = new SocketSources(clock);
        if (patterns.StandardInputName is { } inputName)
        {
            _standardInput = new PipeSource(StreamNamed(inputName), status: default);
            _standardInput.Attach(Linux.StandardInput);
            _sources.Add(_standardInput.Status.Id, _standardInput);
        }
    }

    /// <summary>Opens a file. Tests make it fail.</summary>
    public Func<string, SafeFileHandle> Open { get; init; } = Linux.OpenToRead;

    /// <summary>The logs, by name. Any thread may ask.</summary>
    public IReadOnlyList<Log> Logs => [.. _logs.Values.OrderBy(log => log.Name, StringComparer.Ordinal)];

    /// <summary>A poll reads these too, but they have little room, so they should be read between polls.</summary>
    public SocketSources Sockets { get; }

    public bool HasStandardInputEnded => _standardInput is { HasEnded: true };

    /// <summary>Opens a socket as a log, and gives the address that it got.</summary>
    /// <exception cref="SocketException">It cannot listen there.</exception>
    public EndPoint Listen(SocketName name) => Sockets.Listen(name, StreamNamed(name.Address));

    /// <summary>
    /// Looks for files and reads what is new. The first poll starts at the end of the files that it finds.
    /// </summary>
    /// <returns>Whether so much was read that the next poll should not wait.</returns>
    public bool Poll()
    {
        List<Sighting> sightings = _finder.Find(_logs.Values.Where(log => !log.IsStream).Select(log => log.Name));
        NoteRotations(sightings);
        sightings.ForEach(Consider);
        bool isBusy = ReadSources();
        Sockets.Poll();
        RetireSources();
        foreach (Log log in _logs.Values)
        {
            log.EndPoll();
        }

        _isFirstPoll = false;
        return isBusy;
    }

    /// <summary>Delivers the half-written lines, for when there will be no more polls.</summary>
    public void Flush()
    {
        Sockets.Flush();
        foreach (LogSource source in _sources.Values)
        {
            source.Lines.Flush();
        }
    }

    public void Dispose()
    {
        Sockets.Dispose();
        foreach (LogSource source in _sources.Values)
        {
            source.Dispose();
        }
    }

    private Log LogNamed(string name) =>
        _logs.GetOrAdd(name, static (key, observer) => new Log(key, observer), _observer);

    private Log StreamNamed(string name) => _logs.GetOrAdd(name, new Log(name, _observer) { IsStream = true });

    private void NoteRotations(List<Sighting> sightings)
    {
        var files = sightings.ToDictionary(sighting => sighting.Path, sighting => (FileId?)sighting.Status.Id);
        foreach (Log log in _logs.Values)
        {
            log.NoteFile(files.GetValueOrDefault(log.Name));
        }
    }

    private bool ReadSources()
    {
        bool isBusy = false;
        HashSet<Log> behind = [];
        foreach (LogSource source in _sources.Values)
        {
            // A log's newer file waits for its older one, so that lines keep their order.
            long count = behind.Contains(source.Log) ? 0 : source.Read(BytesPerTurn);
            if (count >= BytesPerTurn)
            {
                behind.Add(source.Log);
            }

            if (count > 0 || behind.Contains(source.Log) || source == _standardInput)
            {
                source.LastActive = source.LastWanted = source.LastSeen = _clock.GetTimestamp();
            }

            isBusy |= count >= BusyBytes;
        }

        return isBusy;
    }

    private void RetireSources()
    {
        foreach (LogSource source in _sources.Values.Where(IsInactive).ToArray())
        {
            source.Lines.Flush();
            TimeSpan unwanted = _clock.GetElapsedTime(source.LastWanted);
            bool isGone = (unwanted > CloseDeletedAfter && source.IsDeleted())
                || _clock.GetElapsedTime(source.LastSeen) > ForgetAfter;
            if (isGone || unwanted > CloseRenamedAfter)
            {
                source.Dispose();
            }

            if (isGone)
            {
                Forget(source);
            }
        }

        _setAside.ForgetUnseenFor(ForgetAfter);

        // Time alone does not tell: a poll may be slow.
        bool IsInactive(LogSource source) =>
            source.Log.Current != source.Status.Id && _clock.GetElapsedTime(source.LastActive) > FlushAfter;
    }

    // Logs that are named after dates or containers would otherwise pile up.
    private void Forget(LogSource source)
    {
        Log log = source.Log;
        _sources.Remove(source.Status.Id);
        if (log.Current is null && !_namedLogs.Contains(log) && _sources.Values.All(other => other.Log != log))
        {
            _logs.TryRemove(log.Name, out _);
        }
    }
}
