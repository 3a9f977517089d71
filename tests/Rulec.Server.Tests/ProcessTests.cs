namespace Rulec.Server.Tests;

/// <summary>What only a process of its own can show.</summary>
[Category(Categories.Slow)]
[Platform("Linux")]
internal sealed class ProcessTests
{
    private static readonly string Charge = Requests.Spans(new TestSpan(1, 1, "charge"));

    [Test]
    public async Task SigtermAnswersTheRequestInFlightAndJudgesItsTrace()
    {
        var gate = new TaskCompletionSource();
        using var folder = new TemporaryFolder();
        await using NextHop hop = await NextHop.StartAsync();
        hop.Gate = gate.Task;
        string rule = folder.Write("rule.betrace", Requests.UncheckedCharge);
        await using TestServer server =
            await TestServer.StartProcessAsync(
                hop.File, "--judge", rule, "--trace-wait", "1h", "--drain-timeout", "5m");
        Task request = server.GiveAsync(Charge);
        await Wait.Until(() => hop.Arrivals.Length == 1);

        Task<int> stopped = server.StopAsync();
        await server.UntilLogged("draining");
        gate.SetResult();

        await request;
        Assert.That(await stopped, Is.Zero);
        Assert.That(server.Signals.Single().Gaps(), Is.EqualTo(["shutdown"]));
    }

    [Test]
    public async Task AServerWhoseSignalsNobodyReadsStops()
    {
        using var folder = new TemporaryFolder();
        int port = ChildProcess.FreePort();
        string file = folder.Write("c.yaml", TestServer.Through("nop").Replace("0\"}}}", $"{port}\"}}}}}}"));
        string[] server =
        [
            "dotnet", ChildProcess.ToolPath("Rulec.Server", "rulec-server"), file,
            "--judge", folder.Write("rule.betrace", Requests.UncheckedCharge), "--trace-wait", "1ms",
        ];
        using var process = new ChildProcess("bash", ["-c", """exec > >(:); wait $!; exec "$@" """, "bash", .. server]);
        await Wait.Until(() => process.Error.Lines.Contains("ready"), process.Error.ToString);

        await Sender.Plain.SendAsync(new Uri($"http://127.0.0.1:{port}"), Transport.Json, Charge);

        Assert.That(await process.Exit.WaitAsync(Wait.Patience), Is.EqualTo(1));
        Assert.That(process.Error.ToString(), Does.Contain("signals cannot be written"));
    }

    [Test]
    public async Task PrometheusAcceptsTheMetrics()
    {
        string promtool = Repository.RequireProgram("promtool");
        using var folder = new TemporaryFolder();
        await using TestServer server = await TestServer.StartAsync(
            TestServer.Through("nop"), "--judge", folder.Write("a \"rule\".betrace", Requests.UncheckedCharge));
        await server.GiveAsync(Charge);
        string page = await Sender.Plain.Client.GetStringAsync(new Uri(server.UrlOf("HTTP"), "/metrics"));

        await ChildProcess.RunAsync("sh", "-c", "\"$0\" check metrics < \"$1\"", promtool, folder.Write("page", page));

        Assert.That(page, Does.Contain("rulec_judge_spans_total{outcome=\"taken\"} 1\n"));
    }
}
