using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;

namespace Rulec.Server.Tests;

/// <summary>Nodes in processes of their own, and a real Redis.</summary>
[Category(Categories.Slow)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ClusterTests : IDisposable
{
    private const int TracesPerRound = 40;
    private const int MaxRounds = 2000;

    // The parts of a trace are sent a few rounds apart, which is far less than this even on a busy machine.
    private const string TraceWait = "20s";

    // Each rule is true of a trace that lacks a span, or that has one twice.
    private const string Library = """
        rules:
          - {id: unchecked, condition: 'trace.has(charge).where(amount > 1000) and not trace.has(check)'}
          - {id: unbalanced, condition: 'when { root } always { count(lock) == count(unlock) }'}
        """;

    private readonly List<TestServer> _nodes = [];
    private readonly TemporaryFolder _folder = new();
    private readonly RedisServer _redis = new();

    private JsonNode[] Signals => [.. _nodes.SelectMany(node => node.Signals)];

    [SetUp]
    public async Task Start()
    {
        _folder.Write("library.yaml", Library);
        await _redis.StartAsync();
    }

    [TearDown]
    public async Task Stop()
    {
        foreach (TestServer node in _nodes)
        {
            await node.DisposeAsync();
        }
    }

    public void Dispose()
    {
        _redis.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task TheSignalsAreThoseOfRulecRunThoughOneNodeDiesAndAnotherJoins()
    {
        _nodes.AddRange(await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => StartNodeAsync(TraceWait))));
        List<string> sent = [];
        Task<TestServer> disturbance = KillOneAndAddOneAsync();
        int round = 0;
        for (; round < MaxRounds && !disturbance.IsCompleted; round++)
        {
            await SendAsync(Round(round, lastRound: round), round, sent);
            await Task.Delay(100);
        }

        _nodes.Add(await disturbance);
        for (int last = round + 10; round <= last + 4; round++)
        {
            await SendAsync(Round(round, last), round, sent);
        }

        string spans = _folder.Write("spans.json", string.Join('\n', sent));
        string[] expected = await ChildProcess.RulecAsync("run", $"{_folder.Path}/library.yaml", spans);
        await Wait.Until(async () => await _nodes[^1].MetricAsync("rulec_judge_waiting_bytes") == 0, DescribeLogs);
        await Wait.Until(() => Signals.DistinctBy(IdOf).Count() >= expected.Length, DescribeLogs);
        Assert.That(expected, Has.Length.GreaterThan(100));
        Assert.That(Signals.Select(WithoutId).Distinct().Order(), Is.EqualTo(expected.Order()));
        Assert.That(Signals.DistinctBy(IdOf).Count(), Is.EqualTo(expected.Length));
        Assert.That(DescribeLogs(), Does.Not.Contain(RedisServer.Password));
    }

    [Test]
    public async Task WithRedisDownSpansAreRefusedAndTheirTracesWaitForThem()
    {
        TestServer node = await StartNodeAsync(TraceWait);
        _nodes.Add(node);
        string check = Requests.Spans(new TestSpan(1, 2, "check"));
        await node.GiveAsync(Requests.Spans(Charge(1), Charge(2)));

        // Both traces fall due during the outage.
        _redis.Kill();
        Answer[] answers = [await node.SendAsync(Transport.Json, check), await node.SendAsync(Transport.Grpc, check)];
        await node.GiveAsync(Requests.Logs("Rules without state go on."));
        await Task.Delay(TimeSpan.FromSeconds(21));
        await _redis.StartAsync();
        await node.UntilLogged("Redis answers again");
        await Task.Delay(TimeSpan.FromSeconds(2));
        await node.GiveAsync(check);

        await Wait.Until(
            async () => Signals.Length > 0 && await node.MetricAsync("rulec_judge_waiting_bytes") == 0, DescribeLogs);
        Assert.That(answers.Select(answer => (answer.Status, answer.RetryAfter)), Is.EqualTo([(503, 1), (14, 1)]));
        Assert.That(Signals.Select(Requests.Trace).Distinct(), Is.EqualTo([2]));
        Assert.That(DescribeLogs(), Does.Not.Contain(RedisServer.Password));
    }

    [Test]
    public async Task ARedisThatHasLostItsDataIsReportedAndUsedAgain()
    {
        TestServer node = await StartNodeAsync("100ms");
        _nodes.Add(node);

        _redis.Kill();
        await _redis.StartAsync(keepsData: false);
        await node.UntilLogged("Redis has lost data");
        await Wait.Until(async () => (await node.SendAsync(Transport.Json, Requests.Spans(Charge(1)))).IsTaken);

        await Wait.Until(() => Signals.Length > 0, DescribeLogs);
        Assert.That(Signals[0].Gaps(), Does.Contain("lost input"));
    }

    [Test]
    public async Task ARedisThatHangsGivesARetryableStatusAndLetsANodeStop()
    {
        TestServer node = await StartNodeAsync("1s");
        _nodes.Add(node);

        await _redis.SignalAsync("STOP");

        Assert.That((await node.SendAsync(Transport.Protobuf, Requests.Spans(Charge(1)))).Status, Is.EqualTo(503));
        Assert.That(await node.StopAsync(), Is.Zero, DescribeLogs);
    }

    [Test]
    public async Task ANodeThatWasTakenForDeadJoinsAgain()
    {
        _nodes.AddRange(await Task.WhenAll(StartNodeAsync("1s"), StartNodeAsync("1s")));
        (TestServer frozen, TestServer other) = (_nodes[0], _nodes[1]);
        await GiveChargesAsync(other, first: 1);
        await Wait.Until(() => Signals.DistinctBy(IdOf).Count() == TracesPerRound, DescribeLogs);

        await frozen.Process!.SignalAsync("STOP");
        await GiveChargesAsync(other, first: 1 + TracesPerRound);
        await Wait.Until(() => Signals.DistinctBy(IdOf).Count() == 2 * TracesPerRound, DescribeLogs);
        await frozen.Process.SignalAsync("CONT");
        await other.StopAsync();
        await GiveChargesAsync(frozen, first: 1 + (2 * TracesPerRound));

        await Wait.Until(() => Signals.DistinctBy(IdOf).Count() == 3 * TracesPerRound, DescribeLogs);
        Assert.That(Signals.SelectMany(Requests.Gaps), Has.None.EqualTo("lost input"));

        static Task GiveChargesAsync(TestServer node, int first) => Wait.Until(
            () => TrySendAsync(
                node, Transport.Json, Requests.Spans(Enumerable.Range(first, TracesPerRound).Select(Charge))));
    }

    [Test]
    public async Task ANodeTakesOverFromAClusterThatDiedWhole()
    {
        _nodes.AddRange(await Task.WhenAll(StartNodeAsync(TraceWait), StartNodeAsync(TraceWait)));
        await _nodes[0].GiveAsync(Requests.Spans(Charge(1)));

        _nodes.ForEach(node => node.Process!.Kill());
        _nodes.Add(await StartNodeAsync("1s"));

        await Wait.Until(() => Signals.Length > 0, DescribeLogs);
        Assert.That((Signals[0].Trace(), Signals[0].Gaps().Length), Is.EqualTo((1, 0)));
    }

    [Test]
    public async Task ANodeListensOnLoopbackAndLeavesOnSigterm()
    {
        TestServer node = await StartNodeAsync("1s");
        _nodes.Add(node);
        int port = IPEndPoint.Parse(
            node.Log.Lines.First(line => line.StartsWith("joined", StringComparison.Ordinal)).Split(' ')[^1]).Port;

        Assert.That(
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == port),
            Is.EqualTo([new IPEndPoint(IPAddress.Loopback, port)]));
        Assert.That(await node.StopAsync(), Is.Zero, DescribeLogs);
        Assert.That(node.Output.ToString(), Is.Empty);
    }

    private static TestSpan Charge(int trace) => new(trace, 1, "charge", Requests.Attribute("amount", 2000));

    private static string? IdOf(JsonNode signal) => (string?)signal["signalId"];

    private static string WithoutId(JsonNode signal)
    {
        signal.AsObject().Remove("signalId");
        return signal.ToJsonString();
    }

    /// <summary>
    /// The starts of a round's traces, and the later spans of those that began two and four rounds before.
    /// </summary>
    private static string Round(int round, int lastRound) => Requests.Spans(
        from part in Enumerable.Range(0, 3)
        let start = round - (2 * part)
        where start >= 0 && start <= lastRound
        from trace in Enumerable.Range(1 + (start * TracesPerRound), TracesPerRound)
        from span in (TestSpan[])(part switch
        {
            0 => [Charge(trace), new(trace, 2, "root")],
            1 => [new(trace, 3, "lock")],
            _ =>
                [new(trace, 4, trace % 7 == 0 ? "other" : "check"), new(trace, 5, trace % 5 == 0 ? "other" : "unlock")],
        })
        select span);

    private static async Task<bool> TrySendAsync(TestServer node, Transport transport, string request)
    {
        try
        {
            return (await node.SendAsync(transport, request)).IsTaken;
        }
        catch (Exception broken) when (broken is HttpRequestException or IOException)
        {
            return false;
        }
    }

    /// <summary>Tries the nodes in turn, as a load balancer would. Every third request is then sent again.</summary>
    private async Task SendAsync(string request, int round, List<string> sent)
    {
        int turn = round;
        for (int copies = round % 3 == 0 ? 2 : 1; copies > 0; copies--)
        {
            await Wait.Until(
                () => TrySendAsync(_nodes[turn++ % _nodes.Count], (Transport)(round / 4 % 3), request), DescribeLogs);
        }

        sent.Add(request);
    }

    /// <summary>Kills a node once it is the home of some traces, which leaves more of them waiting.</summary>
    private async Task<TestServer> KillOneAndAddOneAsync()
    {
        await Wait.Until(() => _nodes.Exists(node => node.Output.Lines.Length > 0), DescribeLogs);
        _nodes.First(node => node.Output.Lines.Length > 0).Process!.Kill();
        return await StartNodeAsync(TraceWait);
    }

    private Task<TestServer> StartNodeAsync(string wait) => TestServer.StartProcessAsync(
        TestServer.Through("nop"),
        ["--judge", $"{_folder.Path}/library.yaml", "--trace-wait", wait, .. _redis.NodeOptions]);

    private string DescribeLogs() => string.Join("\n--\n", _nodes.Select(node => node.Log));
}
