using Rulec.Tests.Support;
using Rulec.Tooling.Drivers;

namespace Rulec.Tests.Mtail;

/// <summary>Runs mtail's own examples through the real mtail and through Rulec.</summary>
[Category(Categories.Slow)]
internal sealed class PeerTests
{
    private const string DebianExamples = "/usr/share/doc/mtail/examples";
    private const string Lines = "10000";

    [TestCase("apache_combined")]
    [TestCase("postfix")]
    [TestCase("rsyncd")]
    public void MetricsAreThoseOfMtail(string workload)
    {
        string mtail = Repository.RequireProgram("mtail");
        string python = Repository.RequireProgram("python3");
        string program = FindExample($"{workload}.mtail");
        using var folder = new TemporaryFolder();
        string log = folder.Write(
            "input.log", CommandLine.Run(python, Repository.PathOf("bench/make_logs.py"), workload, Lines).Output);

        CommandResult peer = CommandLine.Run(
            mtail,
            ["-one_shot", "-one_shot_format=prometheus", "-emit_prog_label=false", "-address=127.0.0.1", "-port=0",
                $"-log_dir={folder.Path}", $"-progs={program}", $"-logs={log}"]);

        Assert.That(peer.Status, Is.Zero, peer.Error);
        Assert.That(peer.Output, Does.Match(@"(?m)^\w+\{.*\} [1-9]"));
        foreach (string backend in new[] { "il", "interpreter" })
        {
            CommandResult own = CommandLine.Rulec("run", program, log, "--backend", backend);
            Assert.That(own.Status, Is.Zero, own.Error);
            Assert.That(MetricsComparison.Differences(peer.Output, own.Output), Is.Empty);
        }
    }

    private static string FindExample(string name) => File.Exists(Path.Combine(DebianExamples, name))
        ? Path.Combine(DebianExamples, name)
        : Repository.RequireShared($"conformance/mtail/public/upstream/examples/{name}");
}
