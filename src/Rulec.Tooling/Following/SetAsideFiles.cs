namespace Rulec.Tooling.Following;

/// <summary>The files with rotated names that are not to be read: old ones, and copies of logs.</summary>
internal sealed class SetAsideFiles(TimeProvider clock)
{
    private readonly Dictionary<(FileId Id, long Born), Entry> _entries = [];

    public void Add(FileStatus file) => _entries[KeyOf(file)] = new Entry(CopyLength: null, clock.GetTimestamp());

    /// <summary>
    /// Sets aside what looks like a copy. It may yet be needed for its last lines, or prove not to be.
    /// </summary>
    public void AddCopy(FileStatus file) => _entries[KeyOf(file)] = new Entry(file.Length, clock.GetTimestamp());

    /// <summary>Whether a file is set aside for good.</summary>
    public bool IsSettled(FileStatus file) =>
        _entries.TryGetValue(KeyOf(file), out Entry entry) && entry.CopyLength is null;

    /// <summary>Notes that a file is still there, and says whether it stays set aside without another look.</summary>
    public bool Renew(FileStatus file)
    {
        if (!_entries.TryGetValue(KeyOf(file), out Entry entry))
        {
            return false;
        }

        _entries[KeyOf(file)] = entry with { LastSeen = clock.GetTimestamp() };
        return entry.CopyLength is null || entry.CopyLength == file.Length;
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

    private readonly record struct Entry(long? CopyLength, long LastSeen);
}
