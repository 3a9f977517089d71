namespace Rulec.Tooling.Following;

/// <summary>The names in a folder. It is listed again only when it has changed, so that waiting costs little.</summary>
internal sealed class FolderListing(string path)
{
    // A change soon after another may leave a folder's time as it was: some file systems count in whole seconds.
    private const long SettlingMilliseconds = 2000;

    private FileStatus? _status;
    private long _changed;
    private bool _isSettled;
    private ILookup<string, string>? _rotated;

    public string[] Names { get; private set; } = [];

    /// <summary>What a folder holds. What is not a folder holds nothing.</summary>
    public static string[] NamesIn(string folder) => Directory.Exists(folder)
        ? [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)]
        : [];

    /// <summary>The <see cref="RotatedNames"/> of a file that are here.</summary>
    public IEnumerable<string> RotatedNamesOf(string name)
    {
        _rotated ??= Names
            .SelectMany(RotatedNames.OriginsOf, (rotated, origin) => (Rotated: rotated, Origin: origin))
            .ToLookup(pair => pair.Origin, pair => pair.Rotated);
        return _rotated[name];
    }

    public void Refresh()
    {
        FileStatus? status = Linux.StatusOf(path);
        if (status != _status)
        {
            (_status, _changed, _isSettled) = (status, Environment.TickCount64, false);
        }

        if (!_isSettled)
        {
            bool isSettled = Environment.TickCount64 - _changed > SettlingMilliseconds;
            (Names, _rotated, _isSettled) = (NamesIn(path), null, isSettled);
        }
    }
}
