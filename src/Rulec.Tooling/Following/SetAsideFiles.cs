namespace Rulec.Tooling.Following;

/// <summary>Why a file is not read.</summary>
internal enum AsideReason
{
    /// <summary>It has a rotated name, but is neither asked for nor a part of the log. That is final.</summary>
    Unrelated,

    /// <summary>It has a rotated name, and holds nothing but the start of the log.</summary>
    Copy,

    /// <summary>It holds nothing but the start of a log, but has another name. It waits for a truncation.</summary>
    LookAlike,

    /// <summary>It is a copy, and its log has been truncated since.</summary>
    SpentCopy,
}

/// <summary>The files that are not to be read. A copy is judged again if its length changes.</summary>
internal sealed class SetAsideFiles(TimeProvider clock)
{
    // Of a slow disk. A truncation comes as soon as the copy is on the disk.
    private const double CopiedBytesPerSecond = 5e6;

    private readonly Dictionary<(FileId Id, long Born), Entry> _entries = [];

    public void Add(FileStatus file, AsideReason reason)
    {
        long now = clock.GetTimestamp();
        _entries[KeyOf(file)] = new Entry(reason, file.Length, Since: now, LastSeen: now);
    }

    public bool Has(FileStatus file) => Find(file) is not null;

    /// <summary>Whether a file has no lines left that a log could need.</summary>
    public bool IsSettled(FileStatus file) => Find(file) switch
    {
        { Reason: AsideReason.Unrelated } => true,
        { Reason: AsideReason.SpentCopy } entry => entry.Length == file.Length,
        _ => false,
    };

    /// <summary>Sets a look-alike aside, but no longer than copying it would take. Gives false after that.</summary>
    public bool Hold(FileStatus file)
    {
        if (Find(file) is not { Reason: AsideReason.LookAlike } entry)
        {
            Add(file, AsideReason.LookAlike);
            return true;
        }

        return clock.GetElapsedTime(entry.Since).TotalSeconds < file.Length / CopiedBytesPerSecond;
    }

    /// <summary>Notes that a file is still there, and says whether it stays set aside without another look.</summary>
    public bool Renew(FileStatus file, bool hasRotatedName)
    {
        if (Find(file) is not { } entry)
        {
            return false;
        }

        if (entry.Reason is AsideReason.Unrelated or AsideReason.Copy && !hasRotatedName)
        {
            _entries.Remove(KeyOf(file));
            return false;
        }

        _entries[KeyOf(file)] = entry with { LastSeen = clock.GetTimestamp() };
        return entry.Reason switch
        {
            AsideReason.Unrelated => true,
            AsideReason.LookAlike => false,
            _ => entry.Length == file.Length,
        };
    }

    public void ForgetUnseenFor(TimeSpan time)
    {
        foreach (((FileId, long) key, Entry entry) in _entries)
        {
            if (clock.GetElapsedTime(entry.LastSeen) > time)
            {
                _entries.Remove(key);
            }
        }
    }

    // These files are not held open, so a new one may get the same id.
    private static (FileId, long) KeyOf(FileStatus file) => (file.Id, file.Born);

    private Entry? Find(FileStatus file) => _entries.GetValueOrDefault(KeyOf(file));

    private sealed record Entry(AsideReason Reason, long Length, long Since, long LastSeen);
}
