using System.Text;

namespace Rulec.Files;

/// <summary>Something to read, by the name that messages give it.</summary>
internal sealed record InputSource(string Name, Func<Stream> Open)
{
    /// <summary>What the bytes mean where no byte-order mark says. Null is UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    public RuleLimits Limits { get; init; } = RuleLimits.Default;

    public static InputSource File(string path) => new(path, () => OpenFile(path));

    // Others may go on writing or rotating a log while it is read.
    private static FileStream OpenFile(string path) => Directory.Exists(path)
        ? throw new IOException("it is a directory")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}
