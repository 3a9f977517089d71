using System.Xml.Linq;
using Rulec.Cli.Tail;
using Rulec.Tests.Support;

namespace Rulec.Tests.Tailing;

internal sealed class FlagTests
{
    [Test]
    public void DefaultsAreThoseOfMtail()
    {
        TailFlags flags = Parse("-progs p -logs l -poll_interval 0");
        Assert.That((flags.Port, flags.Address), Is.EqualTo((3903, "")));
        Assert.That((flags.IsOneShot, flags.PrintsPrometheus), Is.EqualTo((false, false)));
        Assert.That((flags.Options.EmitsProgramLabel, flags.Options.EmitsTimestamps), Is.EqualTo((true, false)));
        Assert.That(flags.Options.PollInterval, Is.EqualTo(TimeSpan.FromMilliseconds(250)));
        Assert.That(flags.Options.SweepInterval, Is.EqualTo(TimeSpan.FromHours(1)));
    }

    [Test]
    public void TheVersionIsThatOfTheRelease()
    {
        var properties = XDocument.Load(Repository.PathOf("Directory.Build.props"));
        string release = properties.Descendants("Version").Single().Value;

        Assert.That(CommandLine.Rulec("tail", "-version").Output, Is.EqualTo(release + "\n"));
    }

    [Test]
    public void FlagsTakeEveryFormThatGoAllows()
    {
        TailFlags flags = Parse(
            "--progs=p -logs a,b --logs - -logs=file:///c -port=1 --port 2 --emit_prog_label=false "
            + "-emit_metric_timestamp -one_shot=T -poll_interval 1.5s --expired_metrics_gc_interval=1h30m "
            + "-logtostderr -v 2 --log_dir=x --");
        Assert.That(
            flags.Options.Logs.Globs.Select(glob => Path.GetFileName(glob.Text)), Is.EqualTo(new[] { "a", "b", "c" }));
        Assert.That((flags.Options.Logs.HasStandardInput, flags.Port, flags.IsOneShot), Is.EqualTo((true, 2, true)));
        Assert.That((flags.Options.EmitsProgramLabel, flags.Options.EmitsTimestamps), Is.EqualTo((false, true)));
        Assert.That(flags.Options.PollInterval, Is.EqualTo(TimeSpan.FromSeconds(1.5)));
        Assert.That(flags.Options.SweepInterval, Is.EqualTo(TimeSpan.FromMinutes(90)));
    }

    [TestCase("-logs l", "-progs must")]
    [TestCase("-progs p", "-logs must")]
    [TestCase("-progs", "-progs needs a value")]
    [TestCase("-prog p", "did you mean 'progs'?")]
    [TestCase("-one_shot false", "'false' is not a flag")]
    [TestCase("-one_shot=no", "-one_shot cannot be 'no'")]
    [TestCase("-one_shot_format xml", "use json or prometheus")]
    [TestCase("-port 65536", "from 0 to 65535")]
    [TestCase("-poll_interval 5", "use a duration")]
    [TestCase("-poll_interval 9999h", "at most 24h")]
    [TestCase("-expired_metrics_gc_interval -1s", "use a duration")]
    [TestCase("-override_timezone Mars/Olympus", "IANA")]
    [TestCase("-ignore_filename_regex_pattern (", "-ignore_filename_regex_pattern cannot be '('")]
    [TestCase("-logs a[", "not a valid glob")]
    [TestCase("-logs udp://127.0.0.1", "give a host and a port")]
    [TestCase("-logs unix://", "the path of a socket")]
    [TestCase("-progs p -logs udp://127.0.0.1:0 -one_shot", "cannot read a socket")]
    [TestCase("-progs p -logs l -exit_with_stdin", "needs '-logs -'")]
    [TestCase("--statsd_hostport=8125", "give a host and a port")]
    [TestCase("-metric_push_interval 1ns", "use from 1ms")]
    [TestCase("-dump_ast", "use 'rulec explain'")]
    [TestCase("-jaeger_endpoint x", "no traces are sent")]
    public void BadUsageIsExplained(string arguments, string message)
    {
        CommandResult result = CommandLine.Rulec(["tail", .. arguments.Split(' ')]);
        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(message).And.EndWith("See 'rulec tail --help'.\n"));
    }

    [TestCase("-graphite_host_port= -statsd_hostport= -collectd_socketpath= -unix_socket= -jaeger_endpoint=")]
    [TestCase("-metric_push_interval 60s -metric_push_interval_seconds 60 -metric_push_write_deadline=0")]
    [TestCase("-graphite_prefix=a -statsd_prefix=b -collectd_prefix=c -experimental_enable_opentelemetry=false")]
    [TestCase("-trace_sample_period=0 -dump_ast=false -dump_ast_types=0 -dump_bytecode=f -one_shot_format=")]
    [TestCase("-http_debugging_endpoint=false -http_info_endpoint=false -override_timezone= -logs= -logbuflevel=-1")]
    public void AFlagThatAsksForNothingIsAccepted(string arguments)
    {
        TailFlags flags = Parse($"-progs p -logs l {arguments}");
        Assert.That(flags is { UnixSocket: null, Options.Push: { Graphite: null, Statsd: null, Collectd: null } });
        Assert.That(flags.Options.Push.Otlp, Is.Null);
    }

    [Test]
    public void OneShotNamesStandardInputAsItWasGivenAndRefusesAFolder()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", "counter n by file\nn[getfilename()]++\n");

        CommandResult result = CommandLine.RulecWithInput(
            "a\n", "tail", "-one_shot", "-progs", folder.Path, "-logs", $"/dev/stdin,{folder.Path}");

        Assert.That(result.Output, Does.Contain("\"/dev/stdin\""));
        Assert.That((result.Status, result.Error.Contains("it is a folder")), Is.EqualTo((1, true)));
    }

    [Test]
    public void HelpListsTheCommandAndItsFlags()
    {
        Assert.That(CommandLine.Rulec("--help").Output, Does.Contain("tail "));
        Assert.That(CommandLine.Rulec("tail", "--help").Output, Does.Contain("-progs PATH").And.Contain("-one_shot\n"));
    }

    [TestCase("counter n\nn++\n", 0)]
    [TestCase("counter n\nm++\n", 1)]
    public void CompileOnlySaysWhetherTheProgramsCompile(string program, int status)
    {
        using var folder = new TemporaryFolder();
        folder.Write("a.mtail", program);
        CommandResult result = CommandLine.Rulec("tail", "-compile_only", "-progs", folder.Path);
        Assert.That((result.Status, result.Output), Is.EqualTo((status, "")), result.Error);
    }

    [Test]
    public void OneShotReadsStandardInputAndFailsWithNothingToRead()
    {
        using var folder = new TemporaryFolder();
        string[] arguments = ["tail", "-one_shot", "-one_shot_format=prometheus", "-progs", folder.Path, "-logs"];
        folder.Write("a.mtail", "counter n\nn++\n");
        Assert.That(
            CommandLine.RulecWithInput("a\nb", [.. arguments, "-"]).Output, Does.EndWith("n{prog=\"a.mtail\"} 2\n"));
        Assert.That(CommandLine.Rulec([.. arguments, Path.Join(folder.Path, "*.log")]).Status, Is.EqualTo(1));
    }

    private static TailFlags Parse(string arguments)
    {
        var flags = new TailFlags();
        flags.Parse(arguments.Split(' '));
        return flags;
    }
}
