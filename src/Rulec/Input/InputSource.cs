using System.Text;

namespace Rulec.Input;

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

/// <summary>A line of an input, counted from 1. Line 0 stands for the input as a whole.</summary>
internal readonly record struct InputPosition(string Name, long Line)
{
    public override string ToString() => Line == 0 ? Name : FormattableString.Invariant($"{Name}({Line})");
}

/// <summary>Hears from a reader of what it cannot pass on.</summary>
internal interface IInputObserver
{
    /// <summary>Some input was skipped.</summary>
    void BadInput(InputPosition at, string problem);

    /// <summary>Some input was used, but not exactly as it stood.</summary>
    void OddInput(InputPosition at, string note);

    /// <summary>The reader is about to ask its stream for more, which may block.</summary>
    void Reading(InputPosition at, double? fractionDone);
}
