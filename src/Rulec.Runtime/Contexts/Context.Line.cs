namespace Rulec;

public sealed partial class Context
{
    /// <summary>The log line, without its line break. A rule keeps no reference to this memory.</summary>
    public ReadOnlyMemory<char> Line { get; set; }

    /// <summary>The name of the file that the line came from.</summary>
    public string? FileName { get; set; }

    /// <summary>Makes a context for a log line.</summary>
    public static Context FromLine(string line)
    {
        ArgumentNullException.ThrowIfNull(line);
        return new Context { Line = line.AsMemory() };
    }
}
