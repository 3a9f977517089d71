using System.Buffers;

namespace Rulec.Tooling.Following;

/// <summary>The names in a folder. It is listed again only when it has changed, so that waiting costs little.</summary>
internal sealed class FolderListing(string path)
{
    // A change soon after another may leave a folder's time as it was: some file systems count in whole seconds.
    private const long SettlingMilliseconds = 2000;

    private static readonly SearchValues<char> SuffixCharacters = SearchValues.Create("0123456789._-:T");

    private FileStatus? _status;
    private long _changed;
    private bool _isSettled;
    private ILookup<string, string>? _rotated;

    public string[] Names { get; private set; } = [];

    /// <summary>What a folder holds. What is not a folder holds nothing.</summary>
    public static string[] NamesIn(string folder) => Directory.Exists(folder)
        ? [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)]
        : [];

    /// <summary>
    /// The names that rotation gives a file: its own, then a number, a date, <c>.old</c> or <c>.bak</c>.
    /// </summary>
    public IEnumerable<string> RotatedNamesOf(string name)
    {
        _rotated ??= Names
            .SelectMany(OriginsOf, (rotated, origin) => (Rotated: rotated, Origin: origin))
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

    private static IEnumerable<string> OriginsOf(string name)
    {
        if (Path.GetExtension(name) is ".old" or ".bak")
        {
            yield return Path.GetFileNameWithoutExtension(name);
        }

        for (int index = name.AsSpan().LastIndexOfAnyExcept(SuffixCharacters) + 1; index < name.Length - 1; index++)
        {
            if (name[index] is '.' or '-' or '_' && char.IsAsciiDigit(name[index + 1]))
            {
                yield return name[..index];
            }
        }
    }
}
