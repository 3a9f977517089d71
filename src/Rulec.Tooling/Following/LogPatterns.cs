using Rulec.Files;
using Rulec.Runtime.Patterns;

namespace Rulec.Tooling.Following;

/// <summary>Which logs to read.</summary>
internal sealed class LogPatterns
{
    public const string StandardInputName = "-";

    private const string FileScheme = "file://";

    private static readonly string[] SocketSchemes = ["unix://", "unixgram://", "tcp://", "udp://"];

    private readonly List<PathGlob> _globs = [];

    public bool HasStandardInput { get; private set; }

    public IReadOnlyList<PathGlob> Globs => _globs;

    /// <summary>Matches the names, without their folders, of the files to leave out.</summary>
    public Pattern? Ignored { get; set; }

    /// <exception cref="FormatException">It is malformed, or names a socket.</exception>
    public void Add(string pattern)
    {
        if (SocketSchemes.Any(scheme => pattern.StartsWith(scheme, StringComparison.Ordinal)))
        {
            throw new FormatException($"'{pattern}' is a socket, and only files and pipes can be read");
        }

        string path = pattern.StartsWith(FileScheme, StringComparison.Ordinal) ? pattern[FileScheme.Length..] : pattern;
        if (path is StandardInputName or "/dev/stdin")
        {
            HasStandardInput = true;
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

    public bool IsIgnored(string path) => Ignored?.IsMatch(Path.GetFileName(path.AsSpan())) ?? false;
}
