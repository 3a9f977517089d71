using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tailing;

/// <summary>A real server on loopback, which says on standard error what port it was given.</summary>
internal sealed partial class ServerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _messages = [];
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false }) { Timeout = Patience };

    public ServerProcess(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _messages.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
        try
        {
            WaitUntil(() => Listening.IsMatch(Messages));
        }
        catch (AssertionException)
        {
            Dispose();
            throw;
        }

        Address = Listening.Match(Messages).Groups["address"].Value;
    }

    public static string RulecAssembly => Path.Join(AppContext.BaseDirectory, "Rulec.Cli.dll");

    /// <summary>The host and port, unless it listens on a socket file.</summary>
    public string Address { get; }

    public string Messages => string.Join('\n', _messages);

    public StreamWriter Input => _process.StandardInput;

    [GeneratedRegex(@"[Ll]istening on( unix://|.*?(?<address>127\.0\.0\.\d+:[1-9]\d*))")]
    private static partial Regex Listening { get; }

    /// <summary>Starts <c>rulec tail</c> on a folder's programs and its <c>app.log</c>.</summary>
    public static ServerProcess Tail(TemporaryFolder folder, params string[] flags) =>
        new("dotnet", [RulecAssembly, "tail", .. FlagsFor(folder), .. flags]);

    public static string[] FlagsFor(TemporaryFolder folder) =>
        ["-address=127.0.0.1", "-port=0", $"-progs={folder.Path}", $"-logs={Path.Join(folder.Path, "app.log")}"];

    public HttpResponseMessage Send(HttpMethod method, string path, string? acceptedEncoding = null)
    {
        using var request = new HttpRequestMessage(method, $"http://{Address}{path}");
        request.Headers.AcceptEncoding.TryParseAdd(acceptedEncoding);
        return _client.Send(request);
    }

    public string Get(string path)
    {
        using HttpResponseMessage response = Send(HttpMethod.Get, path);
        using var body = new StreamReader(response.Content.ReadAsStream());
        return body.ReadToEnd();
    }

    /// <summary>Waits until <c>/metrics</c> has a line, and gives the scrape after that.</summary>
    public string WaitForSample(string line)
    {
        WaitUntil(() => Get("/metrics").Contains($"\n{line}\n", StringComparison.Ordinal));
        return Get("/metrics");
    }

    public void WaitUntil(Func<bool> condition)
    {
        var time = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.That(!_process.HasExited && time.Elapsed < Patience, () => $"Gave up waiting:\n{Messages}");
            Thread.Sleep(Pause);
        }
    }

    public void Signal(string name)
    {
        string id = _process.Id.ToString(CultureInfo.InvariantCulture);
        Assert.That(CommandLine.Run("sh", "-c", $"kill -{name} {id}").Status, Is.Zero);
    }

    /// <summary>Sends SIGTERM, and gives the exit status.</summary>
    public int Terminate()
    {
        Signal("TERM");
        return WaitForExit();
    }

    public int WaitForExit()
    {
        Assert.That(_process.WaitForExit(Patience), "It did not exit.");

        // Only this form waits for the last messages.
        _process.WaitForExit();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _client.Dispose();
    }
}
