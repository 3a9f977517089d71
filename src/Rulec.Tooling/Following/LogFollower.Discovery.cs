using Microsoft.Win32.SafeHandles;
using Rulec.Files;
using Rulec.Runtime.Time;

namespace Rulec.Tooling.Following;

// What to make of a file: one that is known, a new log, one that was rotated away unseen, or a copy.
internal sealed partial class LogFollower
{
    // The times of files come from a coarser clock, and some file systems keep only whole or even seconds.
    private const long FileTimeSlack = Durations.Second / 10;
    private const long WholeSecondsSlack = 2 * Durations.Second;

    // A writer that starts along with us may create its file a little earlier.
    private const long BirthSlack = 60 * Durations.Second;

    private void Consider(Sighting sighting)
    {
        if (sighting.Status.Kind is FileKind.Socket or FileKind.Other)
        {
            if (sighting.IsMatched && !LogNamed(sighting.Path).IsStream)
            {
                LogNamed(sighting.Path).Fail("cannot be followed: it is neither a file nor a pipe");
            }
        }
        else if ((KnownSource(sighting.Status) ?? Adopt(sighting)) is { } source)
        {
            Revisit(source, sighting);
        }
    }

    private LogSource? KnownSource(FileStatus status)
    {
        // While a file is closed, its id may pass to another.
        if (_sources.TryGetValue(status.Id, out LogSource? source)
            && !source.IsOpen
            && source.Status.Born != status.Born)
        {
            Forget(source);
            return null;
        }

        return source;
    }

    private void Revisit(LogSource source, Sighting sighting)
    {
        source.LastSeen = _clock.GetTimestamp();
        if (sighting.Path == source.Log.Name)
        {
            source.LastActive = source.LastSeen;
        }

        bool hasUnread = source is FileSource file && file.Offset < sighting.Status.Length;
        if (sighting.IsMatched || hasUnread)
        {
            source.LastWanted = source.LastSeen;
            EnsureOpen(source, sighting);
        }
    }

    private void EnsureOpen(LogSource source, Sighting sighting)
    {
        if (source.IsOpen)
        {
            return;
        }

        SafeFileHandle? handle = null;
        try
        {
            handle = OpenSame(sighting);
            if (handle is not null)
            {
                source.Attach(handle);
            }
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            handle?.Dispose();
            source.Log.Fail(exception);
        }
    }

    private LogSource? Adopt(Sighting sighting)
    {
        if (LogOf(sighting) is not { } log)
        {
            return null;
        }

        FileStatus status = sighting.Status;
        long start = _isFirstPoll || PredatesStart(status) ? status.Length : 0;
        if (start > 0 && !_isFirstPoll)
        {
            log.Notify("it is older than this process, so it is followed from its end");
        }

        LogSource source = status.Kind == FileKind.Pipe
            ? new PipeSource(log, status)
            : new FileSource(log, status, start, FinishFromCopy);
        source.LastActive = source.LastWanted = _clock.GetTimestamp();
        _sources.Add(status.Id, source);
        if (log.Name == sighting.Path)
        {
            log.Current = status.Id;
        }

        return source;
    }

    /// <summary>Whether its lines would have been passed over, had it been in sight at the start.</summary>
    private bool PredatesStart(FileStatus file)
    {
        long slack = file.Modified % Durations.Second == 0 ? WholeSecondsSlack : FileTimeSlack;
        return file.Modified < _started - slack || (file.Born != 0 && file.Born < _started - BirthSlack);
    }

    /// <summary>Whether a rotated name has shown itself to be that of a log, which may be rotating too.</summary>
    private bool IsLive(string path) => _logs.TryGetValue(path, out Log? log) && log.Lines > 0;

    /// <summary>The log that a new file's lines belong to, or null if it is not to be read, at least for now.</summary>
    private Log? LogOf(Sighting sighting)
    {
        FileStatus status = sighting.Status;

        // A file that takes the name of a log is that log, whatever it holds.
        if (sighting.Origin is null && _logs.TryGetValue(sighting.Path, out Log? named))
        {
            return named;
        }

        if (_setAside.Renew(status, hasRotatedName: sighting.Origin is not null))
        {
            return null;
        }

        bool mayBeCopy = !_isFirstPoll && status.Kind == FileKind.Regular && !PredatesStart(status);
        if (mayBeCopy && sighting.Origin is { } name && _logs.TryGetValue(name, out Log? origin))
        {
            switch (IsCopy(sighting, origin))
            {
                case null:
                    return null;
                case true:
                    SetAsideAsCopy(sighting, origin);
                    return null;
                case false when origin.IsRotating && !IsLive(sighting.Path):
                    // Its lines were in the log only between two polls.
                    return origin;
            }
        }

        if (sighting.IsMatched)
        {
            return mayBeCopy && MayBeCopyOfAny(sighting) ? null : LogNamed(sighting.Path);
        }

        _setAside.Add(status, AsideReason.Unrelated);
        return null;
    }

    /// <summary>Opens what was seen, or gives null if it has been moved since.</summary>
    private SafeFileHandle? OpenSame(Sighting sighting)
    {
        SafeFileHandle? handle = null;
        bool isSame = false;
        try
        {
            handle = Open(sighting.Path);
            isSame = Linux.StatusOf(handle).Id == sighting.Status.Id;
            return isSame ? handle : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
        finally
        {
            if (!isSame)
            {
                handle?.Dispose();
            }
        }
    }
}
