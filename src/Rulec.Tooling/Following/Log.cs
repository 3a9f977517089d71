using Rulec.Files;

namespace Rulec.Tooling.Following;

/// <summary>Hears from a follower, on the thread that polls it.</summary>
internal interface ILogObserver
{
    /// <summary>A whole line, without its line break. The memory is reused for the next.</summary>
    void OnLine(string logName, ReadOnlyMemory<char> line);

    /// <summary>Something that the operator should know.</summary>
    void OnNotice(string message);
}

/// <summary>A log by its name, which one file after another may bear. Any thread may read its counts.</summary>
internal sealed class Log(string name, ILogObserver observer)
{
    // A file that is renamed while a folder is being listed may be missed until the next poll.
    private const int PollsPerRotation = 2;

    private int _rotatingPolls;
    private string? _problemInThisPoll;

    public string Name => name;

    public long Lines { get; private set; }

    public long Errors { get; private set; }

    public long Rotations { get; private set; }

    public long Truncations { get; private set; }

    /// <summary>What went wrong in the last poll.</summary>
    public string? Problem { get; private set; }

    /// <summary>The file that bears the name now.</summary>
    public FileId? Current { get; set; }

    /// <summary>Whether it is standard input or a socket, and so no file bears its name.</summary>
    public bool IsStream { get; init; }

    public bool Exists => Current is not null || IsStream;

    /// <summary>Whether it has just been replaced or truncated, or no file bears the name.</summary>
    public bool IsRotating => Current is null || _rotatingPolls > 0;

    public void Deliver(ReadOnlyMemory<char> line)
    {
        Lines++;
        observer.OnLine(name, line);
    }

    public void Notify(string message) => observer.OnNotice($"{name}: {message}");

    public void NoteFile(FileId? file)
    {
        if (file != Current)
        {
            Rotations += Current is null ? 0 : 1;
            Current = file;
            SuspectRotation();
        }
    }

    public void NoteTruncation()
    {
        Truncations++;
        SuspectRotation();
    }

    public void SuspectRotation() => _rotatingPolls = PollsPerRotation;

    public void Fail(Exception exception) => Fail(FileErrors.Describe(exception));

    /// <summary>Reports and counts a problem, unless it is one that goes on from poll to poll.</summary>
    public void Fail(string problem)
    {
        if (Problem is null && _problemInThisPoll is null)
        {
            Errors++;
            Notify($"error: {problem}");
        }

        _problemInThisPoll = problem;
    }

    public void EndPoll()
    {
        (Problem, _problemInThisPoll) = (_problemInThisPoll, null);
        _rotatingPolls = Math.Max(0, _rotatingPolls - 1);
    }
}
