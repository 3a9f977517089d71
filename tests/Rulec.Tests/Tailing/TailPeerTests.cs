using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Rulec.Cli.Tail;
using Rulec.Tests.Support;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Tailing;

/// <summary>Runs <c>rulec tail</c> beside the real mtail, and under the real Prometheus.</summary>
[Platform("Linux")]
[Category(Categories.Slow)]
internal sealed partial class TailPeerTests
{
    private const string Program = """
        counter hits_total by word, code
        counter unused_total by word
        gauge f
        timer t
        text last
        hidden counter lines
        histogram size_bytes by code buckets 1, 2.5
        counter few as "few-total" by word limit 5
        /^(?P<stamp>\d{4}-\S+) (?P<code>\d+) (?P<word>\S+)/ {
          strptime($stamp, "2006-01-02T15:04")
          lines++
          hits_total[$word][$code]++
          f = 0.25 * $code
          t = lines
          last = $word
          size_bytes[$code] = 2
          few[$word]++
          del few[$word] after 1h
        }
        /^bad (\S+)/ {
          unused_total[string(int($1))]++
        }

        """;

    private const string Lines = "2024-03-01T10:00 200 <a\"\\>\n2024-03-01T10:01 503 b\nbad x\nother\n";

    [GeneratedRegex(@"^(# \w+ )?(go_|process_|mtail_build_info|mtail_vm_|mtail_prog_lines)|^# HELP mtail_|^$")]
    private static partial Regex PeculiarToTheServer { get; }

    [GeneratedRegex(@"^ +-(?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex FlagInHelp { get; }

    [Test]
    public void PagesAreThoseOfMtail()
    {
        string mtail = Repository.RequireProgram("mtail");
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Program);
        folder.Write("broken.mtail", "}");
        string log = folder.Write("app.log", "2024-03-01T09:00 200 before\n");
        string[] flags = ["-emit_metric_timestamp", "--override_timezone", "Asia/Tokyo", "-logtostderr"];
        using var peer = new ServerProcess(mtail, [.. ServerProcess.FlagsFor(folder), .. flags]);
        using var own = ServerProcess.Tail(folder, flags);

        File.AppendAllText(log, Lines);
        foreach (ServerProcess server in new[] { peer, own })
        {
            server.WaitForSample("mtail_vm_line_processing_duration_seconds_count{prog=\"a.mtail\"} 4");
            server.WaitForSample("mtail_lines_total 4");
        }

        Assert.That(Comparable(own.Get("/metrics")), Is.EquivalentTo(Comparable(peer.Get("/metrics"))));
        AssertSameJson(ByName(own.Get("/json")), ByName(peer.Get("/json")));

        static JsonArray ByName(string json) =>
        [
            .. from metric in JsonNode.Parse(json)!.AsArray() orderby (string?)metric["Name"] select metric.DeepClone(),
        ];
    }

    [Test]
    public void PushesAndTheOtherPagesAreThoseOfMtail()
    {
        string[] peer = Observe(Repository.RequireProgram("mtail"));
        string[] own = Observe("dotnet", ServerProcess.RulecAssembly, "tail");

        Assert.That(peer, Has.Some.Contains("PUTVAL").And.Some.Contains("|ms").And.Some.Contains(".bin_inf "));
        Assert.That(own, Is.EquivalentTo(peer));
    }

    [TestCase("json")]
    [TestCase("prometheus")]
    public void OneShotPrintsWhatMtailDoes(string format)
    {
        string mtail = Repository.RequireProgram("mtail");
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Program);
        folder.Write("b.mtail", "gauge f\n/^other/ {\n  strptime(\"Mar 1\", \"Jan 2\")\n  f = timestamp()\n}\n");
        folder.Write("app.log", Lines);
        string[] flags =
        [
            .. ServerProcess.FlagsFor(folder),
            "-one_shot", $"-one_shot_format={format}", "-syslog_use_current_year=false", "-logtostderr",
        ];

        CommandResult peer = CommandLine.Run(mtail, flags);
        CommandResult own = CommandLine.Rulec(["tail", .. flags]);

        Assert.That((own.Status, peer.Status), Is.EqualTo((0, 0)), own.Error + peer.Error);
        Assert.That(peer.Output, Does.Contain("hits_total"));
        if (format == "json")
        {
            AssertSameJson(JsonNode.Parse(own.Output), JsonNode.Parse(peer.Output));
        }
        else
        {
            Assert.That(Comparable(own.Output), Is.EquivalentTo(Comparable(peer.Output)));
        }
    }

    [Test]
    public void EveryFlagOfMtailIsKnownAndDocumented()
    {
        string help = CommandLine.Run(Repository.RequireProgram("mtail"), "-help").Error;
        string page = File.ReadAllText(Repository.PathOf("docs/tail.md"));
        string[] names =
            [.. FlagInHelp.Matches(help + new TailFlags().Help).Select(match => match.Groups["name"].Value)];

        Assert.That(names, Has.Member("statsd_prefix"));
        foreach (string name in names)
        {
            Assert.That(CommandLine.Rulec("tail", $"-{name}").Error, Does.Not.Contain("there is no flag"));
            Assert.That(page, Does.Match($"`-{name}[ `]"));
        }
    }

    [Test]
    public void PrometheusScrapesItAndPromtoolAcceptsIt()
    {
        string prometheus = Repository.RequireProgram("prometheus");
        string promtool = Repository.RequireProgram("promtool");
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Program);
        using var own = ServerProcess.Tail(folder);
        folder.Write("app.log", Lines + Lines + Lines);
        string metrics = folder.Write("metrics.txt", own.WaitForSample("mtail_lines_total 12"));

        CommandResult check = CommandLine.Run(
            new ProcessStartInfo("sh", ["-c", "\"$0\" check metrics <\"$1\"", promtool, metrics]));
        Assert.That((check.Status, check.Output + check.Error), Is.EqualTo((0, "")));

        string settings = folder.Write("prometheus.yml", $$"""
            scrape_configs:
              - job_name: rulec
                scrape_interval: 2s
                static_configs: [{ targets: ["{{own.Address}}"] }]
            """);
        using var scraper = new ServerProcess(
            prometheus,
            $"--config.file={settings}",
            $"--storage.tsdb.path={Path.Join(folder.Path, "data")}",
            "--web.listen-address=127.0.0.1:0");
        string query = "/api/v1/query?query=" + Uri.EscapeDataString("hits_total{prog='a.mtail',code='200'}");
        scraper.WaitUntil(() => scraper.Get(query).Contains("\"value\"", StringComparison.Ordinal));

        JsonNode sample = JsonNode.Parse(scraper.Get(query))!["data"]!["result"]![0]!;
        Assert.That((string?)sample["value"]![1], Is.EqualTo("3"));
        Assert.That((string?)sample["metric"]!["word"], Is.EqualTo("<a\"\\>"));
    }

    /// <summary>Sends lines to a socket, and gives each line that is then pushed or served, after its source.</summary>
    private static string[] Observe(string program, params string[] arguments)
    {
        // mtail gives every series of a histogram the buckets of the first, so there is only one.
        const string Sent = "2024-03-01T10:00 200 a.b-c/d\n2024-03-01T10:01 200 é\n";
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Program.Replace("0.25", "1.5e20"));
        string log = Path.Join(folder.Path, "log");
        using var graphite = new Sink(SocketName.Tcp);
        using var statsd = new Sink(SocketName.Udp);
        using var collectd = new Sink(SocketName.Unix, Path.Join(folder.Path, "collectd"));
        using var server = new ServerProcess(
            program,
            [
                .. arguments, .. ServerProcess.FlagsFor(folder), "-logtostderr", $"-logs=unix://{log}",
                "-metric_push_interval=1s", "-metric_push_write_deadline=5m",
                $"-graphite_host_port={graphite.Name.Address}", "-graphite_prefix=g.",
                $"-statsd_hostport={statsd.Name.Address}", "-statsd_prefix=s.",
                $"-collectd_socketpath={collectd.Name.Address}", "-collectd_prefix=c.",
            ]);
        using var sender = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        sender.Connect(new UnixDomainSocketEndPoint(log));
        sender.Send(Encoding.UTF8.GetBytes(Sent));
        server.WaitForSample("mtail_vm_line_processing_duration_seconds_count{prog=\"a.mtail\"} 2");

        string[] pushedToGraphite = LaterPush(graphite).Split('\n');
        string[] pushedToCollectd = LaterPush(collectd).Split('\n');

        // A push has a datagram for each of collectd's lines. Those of one push may be still on their way.
        int series = pushedToCollectd.Length - 1;
        int settled = statsd.Received.Length + series;
        server.WaitUntil(() => statsd.Received.Length >= settled + (2 * series));
        return
        [
            .. pushedToGraphite.Select(line => $"graphite {line}"),
            .. pushedToCollectd.Select(line => $"collectd {line}"),
            .. statsd.Received[settled..].Distinct().Select(datagram => $"statsd {datagram}"),
            .. new[] { "/varz", "/progz" }.SelectMany(page => server.Get(page).Split('\n')),
            .. server.Get("/graphite").Split('\n').Where(line => !line.Contains(".last ")),
            .. server.Get("/metrics").Split('\n')
                .Where(line => line.StartsWith("mtail_log_lines", StringComparison.Ordinal))
                .Select(line => line.Replace(log, "log")),
        ];

        string LaterPush(Sink sink)
        {
            int earlier = sink.Received.Length;
            server.WaitUntil(() => sink.Received.Length > earlier + 2);
            return sink.Received[^1];
        }
    }

    private static string[] Comparable(string metrics) =>
        [.. metrics.Split('\n').Where(line => !PeculiarToTheServer.IsMatch(line))];

    private static void AssertSameJson(JsonNode? own, JsonNode? peer) =>
        Assert.That(JsonNode.DeepEquals(own, peer), () => $"rulec: {own}\nmtail: {peer}");
}
