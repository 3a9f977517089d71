using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using Rulec.Tests.Support;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Tailing;

/// <summary>What deployments of mtail rely on, beyond files and <c>/metrics</c>.</summary>
[Platform("Linux")]
[Category(Categories.Slow)]
internal sealed class DeploymentTests
{
    private const string Program = "counter n by file\n/x/ {\n  settime(7)\n  n[getfilename()]++\n}\n";

    [Test]
    public void PagesAndSignalsAreThoseThatScriptsExpect()
    {
        using TemporaryFolder folder = WithProgram();
        using var server = ServerProcess.Tail(folder, "-logs=/dev/stdin", "-emit_prog_label=false");
        using HttpResponseMessage empty = server.Send(HttpMethod.Get, "/graphite", "gzip");
        Assert.That(empty.Content.Headers.ContentEncoding, Is.Empty);

        Array.ForEach(["USR1", "USR2"], server.Signal);
        server.Input.Write("x\n");
        server.Input.Close();
        string metrics = server.WaitForSample("mtail_log_lines_total{logfile=\"/dev/stdin\"} 1");

        using HttpResponseMessage unknown = server.Send(HttpMethod.Get, "/healthz", "gzip;q=0");
        using HttpResponseMessage noProgram = server.Send(HttpMethod.Get, "/progz?prog=b.mtail");
        Assert.That(metrics, Does.Contain("mtail_prog_lines_total{prog=\"a.mtail\"} 1\n"));
        Assert.That(Unpacked(server, "/metrics"), Does.Contain("n{file=\"/dev/stdin\"} 1\n"));
        Assert.That(
            (unknown.StatusCode, noProgram.StatusCode), Is.EqualTo((HttpStatusCode.OK, HttpStatusCode.NotFound)));
        Assert.That(unknown.Content.Headers.ContentEncoding, Is.Empty);
        Assert.That(server.Get("/metrics/"), Is.EqualTo(server.Get("/")));
        Assert.That(server.Get("/progz?prog=a.mtail"), Does.Contain(Program));
        Assert.That(server.Messages, Does.Not.Contain("only this machine"));
        Assert.That(server.Terminate(), Is.Zero);
    }

    [Test]
    public void ItCanEndWithStandardInputAfterALastPush()
    {
        using TemporaryFolder folder = WithProgram();
        using var graphite = new Sink(SocketName.Tcp);
        using var server = ServerProcess.Tail(
            folder,
            "-logs=-",
            "-exit_with_stdin",
            "-http_info_endpoint=false",
            "-metric_push_interval=1h",
            "-metric_push_write_deadline=5m",
            $"-graphite_host_port={graphite.Name.Address}");
        Assert.That(server.Get("/varz"), Is.EqualTo(server.Get("/")));

        server.Input.Write("x\nx");
        server.Input.Close();

        Assert.That(server.WaitForExit(), Is.Zero, server.Messages);
        Assert.That(SpinWait.SpinUntil(() => graphite.Received.Length > 0, TimeSpan.FromMinutes(5)));
        Assert.That(graphite.Received, Is.EqualTo(["a.mtail.n.file.- 2 7\n"]));
    }

    [Test]
    public void SocketFilesAreServedAndReadBetweenPollsAndThenRemoved()
    {
        const int Lines = 20_000;
        using TemporaryFolder folder = WithProgram();
        (string web, string log) = (Path.Join(folder.Path, "web"), Path.Join(folder.Path, "log"));
        using var server =
            ServerProcess.Tail(folder, $"-unix_socket={web}", $"-logs=unixgram://{log}", "-poll_interval=1h");

        // The system queues only a few datagrams, so this waits for the reader.
        using var sender = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        sender.Connect(new UnixDomainSocketEndPoint(log));
        for (int line = 0; line < Lines; line++)
        {
            sender.Send("x\n"u8);
        }

        server.WaitUntil(() => Scrape(web).Contains($"n{{file=\"{log}\",prog=\"a.mtail\"}} {Lines}\n"));
        CommandResult second = CommandLine.Run(
            "dotnet", [ServerProcess.RulecAssembly, "tail", .. ServerProcess.FlagsFor(folder), $"-logs=unix://{log}"]);

        Assert.That(
            (second.Status, second.Error.Contains("cannot receive lines")), Is.EqualTo((1, true)), second.Error);
        Assert.That(server.Terminate(), Is.Zero);
        Assert.That(new[] { web, log }.Where(File.Exists), Is.Empty);
    }

    private static TemporaryFolder WithProgram()
    {
        var folder = new TemporaryFolder();
        folder.Write("a.mtail", Program);
        return folder;
    }

    private static string Unpacked(ServerProcess server, string path)
    {
        using HttpResponseMessage response = server.Send(HttpMethod.Get, path, "br, gzip");
        Assert.That(response.Content.Headers.ContentEncoding, Is.EqualTo(["gzip"]));
        using var text = new StreamReader(new GZipStream(response.Content.ReadAsStream(), CompressionMode.Decompress));
        return text.ReadToEnd();
    }

    private static string Scrape(string socketFile)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint(socketFile));
        socket.Send("GET /metrics HTTP/1.0\r\n\r\n"u8);
        using var reader = new StreamReader(new NetworkStream(socket));
        return reader.ReadToEnd();
    }
}
