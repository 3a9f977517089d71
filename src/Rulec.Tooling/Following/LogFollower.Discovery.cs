using Microsoft.Win32.SafeHandles;
using Rulec.Files;
using Rulec.Runtime.Time;

namespace Rulec.Tooling.Following;

// What to make of a file: one that is known, a new log, one that was rotated away unseen, or a copy.
internal sealed partial class LogFollower
{
    // The times of files come from a coarser clock.
    private const long FileTimeSlack = 2 * Durations.Second;

    private void Consider(Sighting sighting)
    {
        if (sighting.Status.Kind == FileKind.Other)
        {
            if (sighting.IsMatched)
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
        LogSource source = status.Kind == FileKind.Pipe
            ? new PipeSource(log, status)
            : new FileSource(log, status, start: _isFirstPoll ? status.Length : 0, FinishFromCopy);
        source.LastActive = source.LastWanted = _clock.GetTimestamp();
        _sources.Add(status.Id, source);
        if (log.Name == sighting.Path)
        {
            log.Current = status.Id;
        }

        return source;
    }

    /// <summary>The log that a new file's lines belong to, or null if it is not to be read, at least for now.</summary>
    private Log? LogOf(Sighting sighting)
    {
        FileStatus status = sighting.Status;
        if (sighting.Origin is null)
        {
            return LogNamed(sighting.Path);
        }

        if (_setAside.Renew(status))
        {
            return null;
        }

        if (!_isFirstPoll && status.Kind == FileKind.Regular && _logs.TryGetValue(sighting.Origin, out Log? origin))
        {
            switch (IsCopy(sighting, origin))
            {
                case null:
                    return null;
                case true:
                    _setAside.AddCopy(status);
                    return null;
                case false when origin.IsRotating && status.Modified >= _started - FileTimeSlack:
                    // Its lines were in the log only between two polls.
                    return origin;
            }
        }

        if (sighting.IsMatched)
        {
            return LogNamed(sighting.Path);
        }

        _setAside.Add(status);
        return null;
    }

    /// <summary>
    /// Whether a file is a copy of the one that bears a log's name, or null if that cannot be told yet.
    /// </summary>
    private bool? IsCopy(Sighting sighting, Log log)
    {
        if (log.Current is not { } current || _sources.GetValueOrDefault(current) is not FileSource original)
        {
            return false;
        }

        if (sighting.Status.Length == 0)
        {
            return null;
        }

        // The comparison needs what the log starts with now, and a truncation settles the copies from before it.
        bool wasUnread = original.Offset == 0;
        original.Read(limit: 1);
        if (_setAside.IsSettled(sighting.Status))
        {
            return null;
        }

        try
        {
            // A log of which nothing was read shows no truncation, but its time does.
            if (wasUnread && Linux.StatusOf(log.Name)?.Modified >= sighting.Status.Modified)
            {
                log.SuspectRotation();
            }

            using SafeFileHandle? handle = OpenSame(sighting);
            return handle is null || !original.IsOpen ? null : original.StartsLike(handle);
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            if (sighting.IsMatched)
            {
                log.Fail($"{sighting.Path} {FileErrors.Describe(exception)}");
            }

            return null;
        }
    }

    /// <summary>
    /// Takes the lines that a truncation removed unread from the newest copy that was made before it.
    /// </summary>
    private void FinishFromCopy(FileSource truncated)
    {
        IEnumerable<Sighting> candidates = _finder.FindRotated(truncated.Log.Name)
            .Where(sighting => sighting.Status.Kind == FileKind.Regular)
            .Where(sighting => !_sources.ContainsKey(sighting.Status.Id) && !_setAside.IsSettled(sighting.Status))
            .OrderByDescending(sighting => sighting.Status.Modified);
        bool isFinished = false;
        foreach (Sighting candidate in candidates)
        {
            try
            {
                using SafeFileHandle? copy = OpenSame(candidate);
                if (copy is not null && truncated.StartsLike(copy))
                {
                    _setAside.Add(candidate.Status);
                    if (!isFinished)
                    {
                        isFinished = true;
                        truncated.FinishFrom(copy);
                    }
                }
            }
            catch (Exception exception) when (FileErrors.IsUnreadable(exception))
            {
                // Later there would be nothing to compare it with, and its lines would be counted again.
                _setAside.Add(candidate.Status);
                truncated.Log.Fail($"{candidate.Path} {FileErrors.Describe(exception)}");
            }
        }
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
