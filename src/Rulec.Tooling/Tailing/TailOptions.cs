using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>What to run on which logs, and how to export the results. The defaults are mtail's.</summary>
internal sealed class TailOptions
{
    public static readonly TimeSpan DefaultPollInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>A folder of programs, or one program.</summary>
    public string Programs { get; set; } = "";

    public LogPatterns Logs { get; } = new();

    public PushOptions Push { get; } = new();

    public CompileOptions Compile { get; set; } = new() { Dialect = Dialect.Mtail, NotesMatches = true };

    public TimeSpan PollInterval { get; set; } = DefaultPollInterval;

    /// <summary>How often <c>del after</c> and <c>limit</c> are enforced, or null for never.</summary>
    public TimeSpan? SweepInterval { get; set; } = TimeSpan.FromHours(1);

    public bool EmitsProgramLabel { get; set; } = true;

    public bool EmitsTimestamps { get; set; }

    public bool LogsRuntimeErrors { get; set; } = true;

    /// <summary>How many of the lines that it did not match each program keeps. With 0, no log text is kept.</summary>
    public int UnmatchedLines { get; set; }
}
