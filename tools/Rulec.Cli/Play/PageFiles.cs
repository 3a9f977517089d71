namespace Rulec.Cli.Play;

/// <summary>The page's own files, which lie beside the tool. A request can only name one that was found here.</summary>
internal sealed class PageFiles
{
    public static readonly string Folder = Path.Join(AppContext.BaseDirectory, "play");

    private const string Home = "index.html";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    private readonly Dictionary<string, string> _pathsByAddress;

    private PageFiles() => _pathsByAddress = Directory
        .EnumerateFiles(Folder, "*", SearchOption.AllDirectories)
        .Where(path => ContentTypes.ContainsKey(Path.GetExtension(path)))
        .ToDictionary(AddressOf);

    /// <summary>The files, or null if the tool was copied without them.</summary>
    public static PageFiles? Find() =>
        File.Exists(Path.Join(Folder, Home)) && Directory.Exists(Examples.Folder) ? new PageFiles() : null;

    public (string Path, string ContentType)? At(string address) =>
        _pathsByAddress.TryGetValue(address, out string? path) ? (path, ContentTypes[Path.GetExtension(path)]) : null;

    private static string AddressOf(string path) =>
        Path.GetRelativePath(Folder, path) is not Home and var name ? "/" + name.Replace('\\', '/') : "/";
}
