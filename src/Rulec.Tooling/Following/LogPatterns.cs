using Rulec.Files;
using Rulec.Runtime.Patterns;

namespace Rulec.Tooling.Following;

/// <summary>Which logs to read.</summary>
internal sealed class LogPatterns
{
    private const string FileScheme = "file://";

    private readonly List<PathGlob> _globs = [];
    private readonly List<SocketName> _sockets = [];

    /// <summary>How standard input was named, if it is among the logs.</summary>
    public string? StandardInputName { get; private set; }

    public bool HasStandardInput => StandardInputName is not null;

    public bool IsEmpty => !HasStandardInput && _globs.Count + _sockets.Count == 0;

    public IReadOnlyList<SocketName> Sockets => _sockets;

    public IReadOnlyList<PathGlob> Globs => _globs;

    /// <summary>Matches the names, without their folders, of the files to leave out.</summary>
    public Pattern? Ignored { get; set; }

    /// <exception cref="FormatException">It is malformed.</exception>
    public void Add(string pattern)
    {
        if (SocketName.FromUrl(pattern) is { } socket)
        {
            if (!_sockets.Contains(socket))
            {
                _sockets.Add(socket);
            }

            return;
        }

        string path = pattern.StartsWith(FileScheme, StringComparison.Ordinal) ? pattern[FileScheme.Length..] : pattern;
        if (path is "-" or "/dev/stdin")
        {
            StandardInputName ??= path;
        }
        else
        {
            _globs.Add(path.Length > 0 ? new PathGlob(path) : throw new FormatException("a path is empty"));
        }
    }

    /// <summary>The paths that match, in order. Some may not exist.</summary>
    /// <param name="namesIn">Lists a folder.</param>
    /// <param name="onFailure">Told of a pattern for which a folder could not be listed.</param>
    public SortedSet<string> Expand(Func<string, IEnumerable<string>> namesIn, Action<string, Exception> onFailure)
    {
        var paths = new SortedSet<string>(StringComparer.Ordinal);
        foreach (PathGlob glob in _globs)
        {
            paths.UnionWith(glob.Expand(folder => List(glob, folder)).Where(path => !IsIgnored(path)));
        }

        return paths;

        IEnumerable<string> List(PathGlob glob, string folder)
        {
            try
            {
                return namesIn(folder);
            }
            catch (Exception exception) when (FileErrors.IsUnreadable(exception))
            {
                onFailure(glob.Text, exception);
                return [];
            }
        }
    }

    /// <summary>Reports a folder that is named as a log. One that a wildcard happens to match is no mistake.</summary>
    public void RefuseFolder(string path, Action<string, Exception> onFailure)
    {
        if (_globs.Exists(glob => glob.IsLiteral && Path.TrimEndingDirectorySeparator(glob.Text) == path))
        {
            onFailure(path, new IOException($"it is a folder; for the files in it, give '{Path.Join(path, "*")}'"));
        }
    }

    /// <summary>Whether a log could ever have this name.</summary>
    public bool MayName(string name) =>
        name == StandardInputName
        || _sockets.Exists(socket => socket.Address == name)
        || _globs.Exists(glob => glob.Expand(folder => NextPart(name, folder)).Contains(name));

    public bool IsIgnored(string path) => Ignored?.IsMatch(Path.GetFileName(path.AsSpan())) ?? false;

    /// <summary>What a folder would hold, if there were nothing but one path.</summary>
    private static string[] NextPart(string path, string folder) =>
        path.Length == 0 ? [] : [Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[0]];
}
