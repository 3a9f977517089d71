using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Rulec.Tests.Support;
using Rulec.Tooling.Tailing;

namespace Rulec.Tests.Tailing;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ProgramSetTests : BackendFixture, IDisposable
{
    private const string Counter = "counter n\n/x/ {\n  n++\n}\n";
    private const string Gauge = "gauge n\n/x/ {\n  n++\n}\n";
    private const string Expiring = """
        counter seen by key
        counter few by key limit 1
        /(.+)/ {
          few[$1]++
          seen[$1]++
          del seen[$1] after 1m
        }

        """;

    private readonly TemporaryFolder _folder = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly StringWriter _log = new();
    private readonly TailOptions _options;
    private readonly ProgramSet _programs;

    public ProgramSetTests(Backend backend)
        : base(backend)
    {
        _options = new TailOptions { Programs = _folder.Path };
        _options.Compile = _options.Compile with { Backend = backend, TimeProvider = _clock };
        _programs = new ProgramSet(_options, _log);
    }

    public void Dispose()
    {
        _folder.Dispose();
        _log.Dispose();
    }

    [Test]
    public void OnlyVisibleMtailFilesAreLoaded()
    {
        Load(("a.mtail", Counter), (".b.mtail", Counter), ("c.mtail~", Counter), ("d.mtail/e.mtail", Counter));
        Assert.That(_programs.All.Select(program => program.Name), Is.EqualTo(new[] { "a.mtail" }));
    }

    [Test]
    public void AReloadKeepsTheValuesOfUnchangedMetrics()
    {
        const string Program = """
            counter kept by word
            hidden gauge total
            gauge shown
            histogram sizes buckets 1, 2
            histogram rebucketed buckets EDGES
            counter rekeyed by KEY
            gauge retyped
            /(\w+)/ {
              kept[$1]++
              total += 1
              shown = total
              sizes = 2
              rebucketed = 2
              rekeyed[$1]++
              retyped += STEP
            }

            """;
        Load(("a.mtail", Program.Replace("EDGES", "1, 2").Replace("KEY", "old").Replace("STEP", "1")));
        Feed("x");
        Load(("a.mtail", "\n" + Program.Replace("EDGES", "1, 3").Replace("KEY", "new").Replace("STEP", "0.5")));
        Feed("x");

        _options.EmitsProgramLabel = false;
        Assert.That(Samples(), Is.SupersetOf(new[]
        {
            "kept{word=\"x\"} 2", "shown 2", "sizes_bucket{le=\"2\"} 2", "sizes_sum 4",
            "rebucketed_count 1", "rekeyed{new=\"x\"} 1", "retyped 0.5",
        }));
        Assert.That(_programs.All[0].Loads, Is.EqualTo(2));
    }

    [Test]
    public void ABrokenProgramKeepsItsLastGoodVersion()
    {
        Load(("a.mtail", Counter));
        Feed("x");
        Load(("a.mtail", "counter n\n/x/ {\n  m++\n}\n"), ("b.mtail", "}"));
        Feed("x");
        Assert.That(Samples(), Is.EqualTo(new[] { "n{prog=\"a.mtail\"} 2" }));
        Assert.That(_programs.All.Select(program => program.IsBroken), Is.All.True);
        Assert.That(_log.ToString(), Does.Contain("a.mtail(3,3): error").And.Contain("keeps its last good version"));

        Load(("a.mtail", Counter));
        TailedProgram mended = _programs.All[0];
        Assert.That((mended.IsBroken, mended.Loads, mended.LoadErrors), Is.EqualTo((false, 1L, 1L)));
        Assert.That(mended.Diagnostics, Is.Empty);
    }

    [Test]
    public void ARemovedProgramIsUnloadedButAMissingFolderChangesNothing()
    {
        Load(("a.mtail", Counter), ("b.mtail", Counter));
        File.Delete(Path.Join(_folder.Path, "a.mtail"));
        Load();
        _options.Programs = Path.Join(_folder.Path, "missing");
        Assert.That(_programs.Load(), Is.False);
        Assert.That(Samples(), Is.EqualTo(new[] { "n{prog=\"b.mtail\"} 0" }));
    }

    [Test]
    public void ProgramsMustAgreeOnAMetricsKind()
    {
        Load(("a.mtail", Counter), ("b.mtail", Gauge));
        Assert.That(_programs.All.Select(program => program.IsBroken), Is.EqualTo(new[] { false, true }));
        Assert.That(_log.ToString(), Does.Contain("'n' is a gauge here, but a counter in a.mtail"));

        Load(("b.mtail", Counter));
        Load(("a.mtail", Gauge), ("b.mtail", Gauge));
        Assert.That(_programs.All.Select(program => program.IsBroken), Is.All.False);
    }

    [Test]
    public void NoProgramTakesTheNameOfAPartOfAnothersHistogram([Values] bool isHistogramFirst)
    {
        string[] programs = ["histogram wait buckets 1, 2\nwait = 1\n", "counter wait_count\nwait_count++\n"];
        Load(("a.mtail", programs[isHistogramFirst ? 0 : 1]), ("b.mtail", programs[isHistogramFirst ? 1 : 0]));

        Assert.That(_programs.All.Select(program => program.IsBroken), Is.EqualTo(new[] { false, true }));
        Assert.That(_log.ToString(), Does.Contain("'wait_count' is also exported by a.mtail"));
    }

    [Test]
    public void TheServersOwnHistogramGivesWayToAPartOfItsName()
    {
        const string Name = "mtail_vm_line_processing_duration_seconds_count";
        Load(("a.mtail", $"counter {Name}\n{Name}++\n"));
        Feed("x");
        using var text = new StringWriter();
        var export = new PrometheusExport(_programs, _options, text);

        export.WriteProgramMetrics();
        export.WriteOwnMetrics([]);

        Assert.That(text.ToString().Split('\n'), Has.One.StartsWith(Name));
    }

    [Test]
    public void NoSeriesOrLabelIsServedTwice([Values] bool emitsProgramLabel)
    {
        _options.EmitsProgramLabel = emitsProgramLabel;
        Load(("a.mtail", Counter), ("b.mtail", Counter), ("c.mtail", "counter m by prog\nm[\"p\"]++\n"));
        Feed("x");
        string[] expected = emitsProgramLabel
            ? ["n{prog=\"a.mtail\"} 1", "n{prog=\"b.mtail\"} 1"]
            : ["m{prog=\"p\"} 1", "n 1"];
        Assert.That(Samples(), Is.EqualTo(expected));
        Assert.That(_log.ToString(), Does.Contain(emitsProgramLabel ? "has the key 'prog'" : "only one is served"));
    }

    [Test]
    public void ExpiryAndLimitsAreEnforcedAtTheIntervalAcrossReloads()
    {
        _options.SweepInterval = TimeSpan.FromSeconds(90);
        Load(("a.mtail", Expiring));
        Feed("old");
        _clock.Advance(TimeSpan.FromSeconds(80));
        Feed("new");
        Load(("a.mtail", "\n" + Expiring));
        Assert.That(Samples(), Has.Length.EqualTo(4));

        _clock.Advance(TimeSpan.FromSeconds(10));
        Assert.That(Json().ToJsonString(), Does.Not.Contain("\"old\""));
        Assert.That(Samples(), Has.Length.EqualTo(2).And.All.Contains("\"new\""));
    }

    [Test]
    public void WithoutAnIntervalNothingExpires()
    {
        _options.SweepInterval = null;
        Load(("a.mtail", Expiring));
        Feed("old", "new");
        _clock.Advance(TimeSpan.FromDays(1000));
        Assert.That(Samples(), Has.Length.EqualTo(4));
    }

    [TestCase(0, new string[0])]
    [TestCase(2, new[] { "b", "c" })]
    public void MatchesAndErrorsAreCountedAndLogTextIsKeptOnlyIfAskedFor(int kept, string[] unmatched)
    {
        _options.UnmatchedLines = kept;
        Load(("a.mtail", "gauge g\n/^=(.+)/ {\n  g = int($1)\n}\n/^#/ {\n}\ngetfilename() =~ /log/ {\n}\n"));
        Feed(["a", "=1", "b", "#", "c", .. Enumerable.Repeat("=private", 100)]);

        TailedProgram program = _programs.All[0];
        Assert.That((program.Lines, program.MatchedLines, program.RuntimeErrors), Is.EqualTo((105L, 102L, 100L)));
        Assert.That(program.RecentUnmatched.ToArray(), Is.EqualTo(unmatched));
        Assert.That(
            program.RecentErrors.ToArray().Count(error => error.Contains("private")), Is.EqualTo(kept > 0 ? 5 : 0));
        Assert.That(_log.ToString().Split("on: app.log"), Has.Length.EqualTo(21));
    }

    [Test]
    public void BeginRunsAtEachLoadOfAChangedProgramAndSeesItsOldValues()
    {
        const string Program = "counter loads\ngauge g\nbegin {\n  loads++\n  g = 1 / (loads - 2)\n}\n";
        _options.EmitsProgramLabel = false;
        Load(("a.mtail", Program));
        Load();
        Assert.That(Samples(), Is.EqualTo(["g -1", "loads 1"]));

        Load(("a.mtail", Program + "# changed\n"));
        Assert.That(_log.ToString(), Does.Contain("on: begin"));
        Feed("a");
        Assert.That(Samples(), Is.EqualTo(["g -1", "loads 2"]));
        Assert.That(_programs.All[0].RuntimeErrors, Is.EqualTo(1));
    }

    [Test]
    public void LogFilterKeepsLinesFromAProgramAndANameThatCannotComeIsReported()
    {
        _options.Logs.Add("/srv/*/*.log");
        Load(("a.mtail", "log_filter \"/srv/shop/web.log\", \"web.log\", \"/srv/shop/web.txt\"\n" + Counter));
        _programs.OnLine("/srv/shop/web.log", "x".AsMemory());
        _programs.OnLine("/srv/shop/db.log", "x".AsMemory());

        Assert.That((_programs.Lines, _programs.All[0].Lines), Is.EqualTo((2L, 1L)));
        Assert.That(
            _programs.All[0].Diagnostics.Select(warning => warning.Split('\'')[1]),
            Is.EqualTo(["web.log", "/srv/shop/web.txt"]));
    }

    [Test]
    public void JsonHoldsAnyNumber()
    {
        Load(("a.mtail", "gauge f\ngauge i\n/(.+)/ {\n  f = float($1)\n  i = 9007199254740993\n}\n"));
        Feed("NaN");
        IEnumerable<string> values =
            Json().Select(metric => metric!["LabelValues"]![0]!["Value"]!["Value"]!.ToJsonString());
        Assert.That(values, Is.EqualTo(new[] { "\"NaN\"", "9007199254740993" }));
    }

    private void Load(params (string Name, string Text)[] files)
    {
        Array.ForEach(files, file => _folder.Write(file.Name, file.Text));
        Assert.That(_programs.Load(), Is.True);
    }

    private void Feed(params string[] lines) =>
        Array.ForEach(lines, line => _programs.OnLine("app.log", line.AsMemory()));

    private string[] Samples()
    {
        using var text = new StringWriter();
        new PrometheusExport(_programs, _options, text).WriteProgramMetrics();
        return [.. text.ToString().Split('\n').Where(line => line is [not '#', ..])];
    }

    private JsonArray Json()
    {
        using var json = new MemoryStream();
        JsonExport.WriteList(_programs, json);
        return JsonNode.Parse(json.ToArray())!.AsArray();
    }
}
