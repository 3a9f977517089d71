using System.Globalization;
using System.Net;
using System.Text;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tailing;

/// <summary>Runs <c>rulec tail</c> as a process of its own.</summary>
[Platform("Linux")]
internal sealed class ServerTests
{
    private const string Counter = "counter n\n/x/ {\n  n++\n}\n";

    private static readonly string[] Tail = [ServerProcess.RulecAssembly, "tail"];

    [TestCase("app.log")]
    [TestCase("app.log*")]
    [Category(Categories.Slow)]
    public void AMillionLinesAcrossFiftyRenamesCountOnceEach(string glob)
    {
        const int Lines = 1_000_000;
        const int Renames = 50;

        // Each line adds its own number to its file's sum, so that a loss and a repeat cannot cancel out.
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", "counter n\ncounter sum by file\n/^(\\d+) (\\d+)$/ {\n  n++\n  sum[$1] += $2\n}\n");
        string log = folder.Write("app.log", "");
        using var server = ServerProcess.Tail(folder, "-logs", Path.Join(folder.Path, glob), "-emit_prog_label=false");

        // The writer does not wait for the reader, and goes on writing to each file after its rename.
        long[] sums = new long[Renames];
        Task writing = Task.Factory.StartNew(Write, TaskCreationOptions.LongRunning);
        List<double> counts = [];
        server.WaitUntil(() =>
        {
            counts.Add(ValueOf("n", server.Get("/metrics")));
            return writing.IsFaulted || counts[^1] >= Lines;
        });
        writing.Wait();

        string metrics = server.Get("/metrics");
        Assert.That(counts, Is.Ordered);
        Assert.That(sums.Select((_, file) => (long)ValueOf($"sum{{file=\"{file}\"}}", metrics)), Is.EqualTo(sums));
        Assert.That(server.Terminate(), Is.Zero);
        Assert.That(server.Messages, Does.Contain("stopped after 1,000,000 lines"));

        void Write()
        {
            for (int file = 0; file < Renames; file++)
            {
                var text = new StringBuilder();
                foreach (int number in Enumerable.Range(file * (Lines / Renames), Lines / Renames))
                {
                    text.Append(CultureInfo.InvariantCulture, $"{file} {number}\n");
                    sums[file] += number;
                }

                byte[] bytes = Encoding.ASCII.GetBytes(text.ToString());
                using var writer =
                    new FileStream(log, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                int lineEnd = Array.IndexOf(bytes, (byte)'\n', bytes.Length / 2) + 1;
                writer.Write(bytes.AsSpan(0, lineEnd));
                File.Move(log, $"{log}.{file + 1}");
                writer.Write(bytes.AsSpan(lineEnd));
                server.Get("/metrics");
            }
        }
    }

    [Test]
    public void HangUpReloadsEvenUnderNohup()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Counter);
        string log = folder.Write("app.log", "x from before\n");
        using var server = new ServerProcess("nohup", ["dotnet", .. Tail, .. ServerProcess.FlagsFor(folder)]);
        File.AppendAllText(log, "x\n");
        server.WaitForSample("n{prog=\"a.mtail\"} 1");

        folder.Write("a.mtail", Counter.Replace("n++", "n += 10"));
        server.Signal("HUP");
        server.WaitForSample("mtail_prog_loads_total{prog=\"a.mtail\"} 2");
        folder.Write("a.mtail", "counter n\n/x/ {\n");
        server.Signal("HUP");
        server.WaitForSample("mtail_prog_load_errors_total{prog=\"a.mtail\"} 1");
        File.AppendAllText(log, "x\n");

        Assert.That(server.WaitForSample("mtail_lines_total 2"), Does.Contain("n{prog=\"a.mtail\"} 11\n"));
        Assert.That(server.Get("/"), Does.Contain("running its last good version").And.Contain("error RC"));
    }

    [Test]
    public void TerminationReadsWhatIsLeft()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Counter);
        using var server = ServerProcess.Tail(folder, "-poll_interval=1h");
        folder.Write("app.log", string.Concat(Enumerable.Repeat(new string('x', 99) + "\n", 50_000)) + "unfinished");

        Assert.That(server.Terminate(), Is.Zero);
        Assert.That(server.Messages, Does.Contain("stopped after 50,001 lines"));
    }

    [Test]
    public void StandardInputAndNamedPipesAreRead()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", Counter);
        string pipe = Path.Join(folder.Path, "app.log");
        CommandLine.Run("mkfifo", pipe);
        using var server = ServerProcess.Tail(folder, "-logs", "-", "-address", "localhost");

        server.Input.Write("x\nx without an end");
        server.Input.Close();
        CommandLine.Run("sh", "-c", "yes x | head -n 200000 >\"$0\"; printf x >\"$0\"", pipe);

        Assert.That(server.WaitForSample("mtail_lines_total 200003"), Does.Contain("{logfile=\"-\"} 2\n"));
    }

    [Test]
    public void LogTextStaysTextAndTheDefaultAddressIsLoopback()
    {
        const string Markup = "<b title=\"\\\">&";
        using var folder = new TemporaryFolder();
        folder.Write("<i>.mtail", "counter n by value\ngauge g\n/^=(.*)/ {\n  n[$1]++\n  g = int($1)\n}\n");
        string[] withoutAddress = ServerProcess.FlagsFor(folder)[1..];
        using var server = new ServerProcess("dotnet", [.. Tail, .. withoutAddress, "-unmatched_lines=3"]);
        folder.Write("app.log", $"={Markup}\nunmatched {Markup}\n");

        string metrics = server.WaitForSample("mtail_lines_total 2");
        string page = server.Get("/") + server.Get("/progz");
        using HttpResponseMessage response = server.Send(HttpMethod.Head, "/");
        using HttpResponseMessage posted = server.Send(HttpMethod.Post, "/metrics");
        CommandResult second = CommandLine.Run(
            "dotnet", [.. Tail, .. withoutAddress, $"-port={server.Address.Split(':')[1]}"]);

        Assert.That(server.Messages, Does.Match(@"listening on http://127\.0\.0\.1:\d+ \(loopback only"));
        Assert.That(metrics, Does.Contain("""value="<b title=\"\\\">&"} 1"""));
        Assert.That(page, Does.Not.Contain("<b ").And.Not.Contain("<i>"));
        Assert.That(page, Does.Contain($"unmatched {WebUtility.HtmlEncode(Markup)}"));
        Assert.That(page, Does.Contain("recent run-time errors"));
        Assert.That(page, Does.Contain("<td>running</td><td>2</td><td>1</td><td>1</td>"));
        Assert.That(
            response.Headers.GetValues("Content-Security-Policy").Single(), Does.StartWith("default-src 'none'"));
        Assert.That(server.Messages, Does.Contain("only this machine can scrape").And.Contain("-address 0.0.0.0"));
        Assert.That(posted.StatusCode, Is.EqualTo(HttpStatusCode.MethodNotAllowed));
        Assert.That(second.Status, Is.EqualTo(1));
        Assert.That(second.Error, Does.Contain("cannot listen on 127.0.0.1"));
    }

    private static double ValueOf(string series, string metrics) => double.Parse(
        metrics.Split('\n').Single(line => line.StartsWith($"{series} ", StringComparison.Ordinal)).Split(' ')[1],
        CultureInfo.InvariantCulture);
}
