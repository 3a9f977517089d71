namespace Rulec;

/// <summary>How <c>AddRulec</c> compiles, reloads and runs a rule.</summary>
public sealed class RulecOptions
{
    private const long DefaultTraceMemory = 16 * 1024 * 1024;

    /// <summary>
    /// How text is compiled. The source gives the file name, and variables come from the process unless a resolver is
    /// set. The clock also times the checks of a file.
    /// </summary>
    public CompileOptions? CompileOptions { get; init; }

    /// <summary>
    /// How often a file is read, or <see cref="Timeout.InfiniteTimeSpan"/> for only once. A change takes effect when
    /// two reads in a row agree. The default is one second.
    /// </summary>
    public TimeSpan ReloadInterval
    {
        get;
        init => field = value > TimeSpan.Zero || value == Timeout.InfiniteTimeSpan
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "The interval must be positive or infinite.");
    } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Whether a span that these rules drop takes its descendants in this process with it. A span then waits until its
    /// ancestors have ended, for about 30 seconds at most, before it goes on to the exporters.
    /// </summary>
    public bool DropDescendants { get; init; }

    /// <summary>Gets each signal of a BeTrace rule, on the thread that ended a span. It should return soon.</summary>
    public Action<TraceSignal>? OnSignal { get; init; }

    /// <summary>About how many bytes a BeTrace rule may hold of unfinished traces. The default is 16 MiB.</summary>
    public long MaxTraceBytes
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "It must be positive.");
    } = DefaultTraceMemory;
}
