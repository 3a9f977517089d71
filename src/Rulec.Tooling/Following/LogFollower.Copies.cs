using Microsoft.Win32.SafeHandles;
using Rulec.Files;

namespace Rulec.Tooling.Following;

// Telling the copy that is made before a truncation from a log that merely starts with the same lines.
internal sealed partial class LogFollower
{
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

        try
        {
            bool wasUnread = original.Offset == 0;
            bool? isCopy = Compare(sighting, original);

            // A log of which nothing was read shows no truncation, but its time does.
            if (wasUnread && Linux.StatusOf(log.Name)?.Modified >= sighting.Status.Modified)
            {
                log.SuspectRotation();
            }

            return isCopy;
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

    private void SetAsideAsCopy(Sighting sighting, Log log)
    {
        if (sighting.IsMatched && !_setAside.Has(sighting.Status))
        {
            log.Notify($"{sighting.Path} is taken for a copy, and is not read while it has no lines of its own");
        }

        _setAside.Add(sighting.Status, AsideReason.Copy);
    }

    /// <summary>Whether a file whose name tells nothing has proved to be a copy, or may yet do so.</summary>
    private bool MayBeCopyOfAny(Sighting sighting)
    {
        try
        {
            byte[] head = HeadOf(sighting);
            bool isAlike = _sources.Values
                .OfType<FileSource>()
                .Where(source => source.Log.Current == source.Status.Id && source.StartsLike(head))
                .Any(original => Compare(sighting, original) != false);
            return _setAside.IsSettled(sighting.Status) || (isAlike && _setAside.Hold(sighting.Status));
        }
        catch (Exception exception) when (FileErrors.IsUnreadable(exception))
        {
            // Following it reports the problem.
            return false;
        }
    }

    /// <summary>Whether a file holds only the start of another. Null if it is gone, or has been used up.</summary>
    private bool? Compare(Sighting sighting, FileSource original)
    {
        // The comparison needs what the log starts with now, and a truncation settles the copies from before it.
        original.Read(limit: 1);
        using SafeFileHandle? handle = OpenSame(sighting);
        if (handle is null || !original.IsOpen)
        {
            return null;
        }

        bool isCopy =
            original.StartsLike(FileSource.HeadOf(handle)) && original.HasEndOf(handle, sighting.Status.Length);
        if (!isCopy)
        {
            // It may have been truncated just now.
            original.Read(limit: 1);
        }

        return _setAside.IsSettled(Linux.StatusOf(handle)) ? null : isCopy;
    }

    private byte[] HeadOf(Sighting sighting)
    {
        using SafeFileHandle? handle = OpenSame(sighting);
        return handle is null ? [] : FileSource.HeadOf(handle);
    }

    /// <summary>
    /// Takes the lines that a truncation removed unread from the newest copy that was made before it. If none has a
    /// rotated name, it may be any new file that the patterns match.
    /// </summary>
    private void FinishFromCopy(FileSource truncated)
    {
        if (!TryFinishFrom(_finder.FindRotated(truncated.Log.Name), truncated))
        {
            IEnumerable<Sighting> others = _finder.Find(logs: [])
                .Where(sighting => sighting.IsMatched && !_logs.ContainsKey(sighting.Path));
            TryFinishFrom(others, truncated);
        }
    }

    private bool TryFinishFrom(IEnumerable<Sighting> sightings, FileSource truncated)
    {
        IEnumerable<Sighting> candidates = sightings
            .Where(sighting => sighting.Status.Kind == FileKind.Regular)
            .Where(sighting => !_sources.ContainsKey(sighting.Status.Id) && !_setAside.IsSettled(sighting.Status))
            .OrderByDescending(sighting => sighting.Status.Modified);
        bool isFinished = false;
        foreach (Sighting candidate in candidates)
        {
            try
            {
                using SafeFileHandle? copy = OpenSame(candidate);
                if (copy is not null && truncated.StartsLike(FileSource.HeadOf(copy)))
                {
                    _setAside.Add(candidate.Status, AsideReason.SpentCopy);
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
                if (!candidate.IsMatched || candidate.Origin == truncated.Log.Name)
                {
                    _setAside.Add(candidate.Status, AsideReason.SpentCopy);
                    truncated.Log.Fail($"{candidate.Path} {FileErrors.Describe(exception)}");
                }
            }
        }

        return isFinished;
    }
}
