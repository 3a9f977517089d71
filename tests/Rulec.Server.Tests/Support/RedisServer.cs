using System.Globalization;

namespace Rulec.Server.Tests.Support;

/// <summary>Debian's redis-server on loopback, which a test may kill and start again.</summary>
internal sealed class RedisServer : IDisposable
{
    public const string Password = "redis-s3cr3t";

    private readonly TemporaryFolder _folder = new();
    private readonly string _port = ChildProcess.FreePort().ToString(CultureInfo.InvariantCulture);
    private ChildProcess? _process;

    /// <summary>The options that make a server a node of this Redis's cluster.</summary>
    public string[] NodeOptions =>
    [
        "--cluster", $"redis://:{Password}@127.0.0.1:{_port}",
        "--cluster-port", ChildProcess.FreePort().ToString(CultureInfo.InvariantCulture),
    ];

    public async Task StartAsync(bool keepsData = true)
    {
        _process = new ChildProcess(
            Repository.RequireProgram("redis-server"),
            [
                "--bind", "127.0.0.1", "--port", _port, "--requirepass", Password, "--dir", _folder.Path,
                "--save", "", "--appendonly", keepsData ? "yes" : "no", "--appendfsync", "always",
            ]);
        await Wait.Until(() => _process.Output.ToString().Contains("Ready to accept"), _process.Output.ToString);
    }

    public Task SignalAsync(string signal) => _process!.SignalAsync(signal);

    public void Kill()
    {
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
