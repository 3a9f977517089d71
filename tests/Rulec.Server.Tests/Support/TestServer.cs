using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Rulec.Server.Tests.Support;

/// <summary>A <c>rulec-server</c> on loopback, in this process or in one of its own.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    public const string Receivers = """
        receivers:
          otlp: {protocols: {grpc: {endpoint: "127.0.0.1:0"}, http: {endpoint: "127.0.0.1:0"}}}

        """;

    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _stopping = new();

    private TestServer(string yaml, string[] options, bool isProcess)
    {
        string[] arguments = [Edit(yaml), .. options];
        Process = isProcess
            ? new ChildProcess(
                "dotnet", [ChildProcess.ToolPath("Rulec.Server", "rulec-server"), .. arguments], Output, Log)
            : null;
        Exit = Process?.Exit ?? Task.Run(() => ServerCommand.RunAsync(arguments, Output, Log, _stopping.Token));
    }

    public Transcript Output { get; } = new();

    public Transcript Log { get; } = new();

    public ChildProcess? Process { get; }

    public Task<int> Exit { get; }

    public JsonNode[] Signals => [.. Output.Lines.Select(line => JsonNode.Parse(line)!)];

    /// <summary>A file whose three pipelines go straight to one exporter.</summary>
    public static string Through(string exporter, string settings = "{}", string receivers = Receivers) =>
        receivers + $$"""
        exporters:
          {{exporter}}: {{settings}}
        service:
          pipelines:
            logs: {receivers: [otlp], exporters: [{{exporter}}]}
            traces: {receivers: [otlp], exporters: [{{exporter}}]}
            metrics: {receivers: [otlp], exporters: [{{exporter}}]}

        """;

    public static Task<TestServer> StartAsync(string yaml, params string[] options) =>
        new TestServer(yaml, options, isProcess: false).ReadyAsync(options);

    public static Task<TestServer> StartProcessAsync(string yaml, params string[] options) =>
        new TestServer(yaml, options, isProcess: true).ReadyAsync(options);

    /// <summary>The log of a server that must refuse to start.</summary>
    public static async Task<string> RefusalAsync(string yaml, params string[] options)
    {
        await using var server = new TestServer(yaml, options, isProcess: false);
        await Wait.Until(() => server.Exit.IsCompleted || server.Log.Lines.Contains("ready"));
        Assert.That(server.Log.Lines, Does.Not.Contain("ready"));
        Assert.That(await server.Exit, Is.Not.Zero);
        return server.Log.ToString();
    }

    public string Edit(string yaml) => _folder.Write("collector.yaml", yaml);

    /// <summary>The address of the first listener whose name ends with some words.</summary>
    public Uri UrlOf(string listener) =>
        new(Regex.Match(Log.ToString(), $@"{listener} listens on (\S+)").Groups[1].Value);

    public Uri UrlOf(Transport transport) => UrlOf(transport == Transport.Grpc ? "gRPC" : "HTTP");

    public Task<Answer> SendAsync(Transport transport, string json, params (string, string)[] headers) =>
        Sender.Plain.SendAsync(UrlOf(transport), transport, json, headers);

    /// <summary>Sends a request that must be taken.</summary>
    public async Task GiveAsync(string json, Transport transport = Transport.Protobuf) =>
        Assert.That((await SendAsync(transport, json)).IsTaken, Log.ToString);

    public Task UntilLogged(string text) => Wait.Until(() => Log.ToString().Contains(text), Log.ToString);

    public async Task<double> MetricAsync(string sample)
    {
        string page = await Sender.Plain.Client.GetStringAsync(new Uri(UrlOf("HTTP"), "/metrics"));
        string? line = Array.Find(page.Split('\n'), line => line.StartsWith(sample + " ", StringComparison.Ordinal));
        return line is null ? 0 : double.Parse(line[sample.Length..], CultureInfo.InvariantCulture);
    }

    /// <summary>Does what SIGTERM does, and gives the exit status.</summary>
    public async Task<int> StopAsync()
    {
        await (Process?.SignalAsync("TERM") ?? _stopping.CancelAsync());
        return await Exit.WaitAsync(Wait.Patience);
    }

    public async ValueTask DisposeAsync()
    {
        Process?.Dispose();
        await _stopping.CancelAsync();
        await Exit.WaitAsync(Wait.Patience);
        _stopping.Dispose();
        _folder.Dispose();
    }

    private async Task<TestServer> ReadyAsync(string[] options)
    {
        await Wait.Until(() => Exit.IsCompleted || Log.Lines.Contains("ready"), Log.ToString);
        Assert.That(Log.Lines, Does.Contain("ready"), Log.ToString);
        if (options.Contains("--cluster"))
        {
            await UntilLogged("joined the cluster");
        }

        return this;
    }
}
