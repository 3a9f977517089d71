using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Rulec.Server.Tests.Support;

/// <summary>A program that a test has started, and that does not outlive it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;

    public ChildProcess(
        string program, IEnumerable<string> arguments, Transcript? output = null, Transcript? error = null)
    {
        (Output, Error) = (output ?? new(), error ?? new());
        _process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Exit = FollowAsync();
    }

    public Transcript Output { get; }

    public Transcript Error { get; }

    /// <summary>The exit status, once all the output has been read.</summary>
    public Task<int> Exit { get; }

    /// <summary>The built form of a tool, in the configuration of these tests.</summary>
    public static string ToolPath(string project, string assembly)
    {
        string built = Path.GetRelativePath(Repository.PathOf("tests/Rulec.Server.Tests"), AppContext.BaseDirectory);
        return Path.Combine(Repository.PathOf($"tools/{project}"), built, $"{assembly}.dll");
    }

    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public static async Task<string[]> RunAsync(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        Assert.That(await child.Exit.WaitAsync(Wait.Patience), Is.Zero, child.Error.ToString);
        return child.Output.Lines;
    }

    public static Task<string[]> RulecAsync(params string[] arguments) =>
        RunAsync("dotnet", [ToolPath("Rulec.Cli", "Rulec.Cli"), .. arguments]);

    /// <summary>
    /// A free port for a program that cannot be given port 0. It lies below those that the system hands out, so no
    /// connection takes it in the meantime.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = Random.Shared.Next(20_000, 32_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // It is taken.
            }
        }
    }

    public Task SignalAsync(string signal) =>
        RunAsync("sh", "-c", $"kill -{signal} {_process.Id.ToString(CultureInfo.InvariantCulture)}");

    public void Kill()
    {
        _process.Kill();
        Exit.Wait();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static async Task CopyAsync(StreamReader from, Transcript to)
    {
        char[] buffer = new char[4096];
        while (await from.ReadAsync(buffer) is > 0 and int count)
        {
            to.Write(new string(buffer, 0, count));
        }
    }

    private async Task<int> FollowAsync()
    {
        await Task.WhenAll(
            Task.Run(() => CopyAsync(_process.StandardOutput, Output)),
            Task.Run(() => CopyAsync(_process.StandardError, Error)),
            _process.WaitForExitAsync());
        return _process.ExitCode;
    }
}
