namespace Rulec.Tooling.Following;

/// <summary>What a file is known by, whatever its name. A new file may take it over once this one is gone.</summary>
internal readonly record struct FileId(ulong Device, ulong Inode);

internal enum FileKind
{
    Regular,
    Pipe,
    Folder,
    Socket,
    Other,
}

/// <summary>What the system says of a file. Times are in nanoseconds since the Unix epoch.</summary>
internal readonly record struct FileStatus(FileId Id, FileKind Kind, long Length, long Modified)
{
    /// <summary>When it was created, or 0 where the file system does not say.</summary>
    public long Born { get; init; }

    /// <summary>Whether it has no name left.</summary>
    public bool IsDeleted { get; init; }
}
