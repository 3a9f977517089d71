using Microsoft.Extensions.Time.Testing;
using Rulec.Tests.Support;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

/// <summary>A folder and a follower. Nothing happens until a test polls, and no time passes until it says so.</summary>
[Platform("Linux")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class FollowerFixture : ILogObserver, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);
    private readonly List<string> _lines = [];
    private LogFollower? _follower;

    protected LogFollower Follower => _follower!;

    protected LogPatterns Patterns { get; } = new();

    /// <summary>The name of the log of each line so far, without its folder.</summary>
    protected List<string> Names { get; } = [];

    protected List<string> Notices { get; } = [];

    /// <summary>The files that cannot be opened. Permissions would not stop a test that runs as root.</summary>
    protected HashSet<string> Forbidden { get; } = [];

    public void OnLine(string logName, ReadOnlyMemory<char> line)
    {
        _lines.Add(line.ToString());
        Names.Add(Path.GetFileName(logName));
    }

    public void OnNotice(string message) => Notices.Add(message);

    public void Dispose()
    {
        _follower?.Dispose();
        _folder.Dispose();
    }

    protected string PathOf(string name) => Path.Join(_folder.Path, name);

    protected Log LogOf(string name) => Follower.Logs.Single(log => log.Name == PathOf(name));

    protected void Follow(params string[] globs)
    {
        Array.ForEach(globs, glob => Patterns.Add(PathOf(glob)));
        _follower = new LogFollower(Patterns, this, _clock)
        {
            Open = path => Forbidden.Contains(Path.GetFileName(path))
                ? throw new UnauthorizedAccessException()
                : Linux.OpenToRead(path),
        };
        Expect();
    }

    protected void Append(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.AppendAllText(PathOf(name), text);
    }

    protected FileStream OpenWriter(string name) =>
        new(PathOf(name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    protected void Rename(string from, string to) => File.Move(PathOf(from), PathOf(to), overwrite: true);

    protected void Copy(string from, string to) => File.WriteAllBytes(PathOf(to), File.ReadAllBytes(PathOf(from)));

    protected void Truncate(string name)
    {
        using FileStream file = OpenWriter(name);
        file.SetLength(0);
    }

    protected void WaitLongerThan(TimeSpan time) => _clock.Advance(time + TimeSpan.FromSeconds(1));

    /// <summary>Polls until the follower has caught up, and gives the lines since the last time.</summary>
    protected string[] Poll()
    {
        bool isBusy;
        do
        {
            isBusy = Follower.Poll();
        }
        while (isBusy);

        string[] lines = [.. _lines];
        _lines.Clear();
        return lines;
    }

    /// <summary>Polls for exactly these lines, and again to see that no more come.</summary>
    protected void Expect(params string[] lines)
    {
        Assert.That(Poll(), Is.EqualTo(lines));
        Assert.That(Poll(), Is.Empty);
    }
}
