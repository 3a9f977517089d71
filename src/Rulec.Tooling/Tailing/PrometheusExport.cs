using System.Diagnostics;
using System.Reflection;
using Rulec.Runtime.Metrics;
using Rulec.Runtime.Text;
using Rulec.Tooling.Following;

namespace Rulec.Tooling.Tailing;

/// <summary>Writes Prometheus text with the names and labels that mtail gives it.</summary>
internal sealed class PrometheusExport(ProgramSet programs, TailOptions options, TextWriter writer)
{
    private const string Untyped = "untyped";
    private const string Gauge = "gauge";
    private const string Histogram = "histogram";

    private readonly HashSet<string> _namesTaken = [];

    /// <summary>The release, without its commit. The assembly's own version never changes.</summary>
    public static string Version =>
        typeof(PrometheusExport).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public void WriteProgramMetrics()
    {
        (string Program, MetricSample Sample)[] samples =
        [
            .. from program in programs.All
               from sample in program.Rule?.Metrics.Snapshot() ?? []
               select (program.Name, sample),
        ];
        foreach (Metric metric in samples.Select(entry => entry.Sample.Metric).Distinct())
        {
            _namesTaken.UnionWith(NamesOf(metric.Name, metric.Kind == MetricKind.Histogram));
        }

        var prometheus = new PrometheusWriter(writer)
        {
            WritesTimestamps = options.EmitsTimestamps,
            WritesProgramLabel = options.EmitsProgramLabel,
        };
        prometheus.Write(samples);
    }

    /// <summary>Writes the metrics about the server itself, but none whose name a program has used.</summary>
    public void WriteOwnMetrics(IReadOnlyList<Log> logs)
    {
        string version = PrometheusWriter.Label("version", $"rulec-{Version}");
        Write("mtail_build_info", Gauge, "Always 1. Its label has the version.", [($"{{{version}}}", 1)]);
        Write("mtail_lines_total", Untyped, "Lines read from all logs.", [("", programs.Lines)]);

        WriteOfLogs("mtail_log_errors_total", "Times that a log could not be read.", log => log.Errors);
        WriteOfLogs("mtail_log_lines_total", "Lines read from a log.", log => log.Lines);
        WriteOfLogs("mtail_log_rotations_total", "Times that a log's file was replaced.", log => log.Rotations);
        WriteOfLogs("mtail_log_truncates_total", "Times that a log was truncated.", log => log.Truncations);

        WriteOfPrograms("mtail_prog_lines_total", "Lines that a program ran on.", prog => prog.Lines);
        WriteOfPrograms("mtail_prog_load_errors_total", "Times that a program was refused.", prog => prog.LoadErrors);
        WriteOfPrograms("mtail_prog_loads_total", "Versions of a program that were loaded.", prog => prog.Loads);
        WriteOfPrograms("mtail_prog_runtime_errors_total", "Run-time errors of a program.", prog => prog.RuntimeErrors);
        Write(
            "mtail_vm_line_processing_duration_seconds",
            Histogram,
            "Time that a program took over a line.",
            programs.All.Where(program => program.Lines > 0).SelectMany(TimesOf));
        WriteProcessMetrics();

        void WriteOfLogs(string name, string help, Func<Log, long> count) =>
            WriteCounts(name, help, logs.Select(log => (PrometheusWriter.Label("logfile", log.Name), count(log))));

        void WriteOfPrograms(string name, string help, Func<TailedProgram, long> count) =>
            WriteCounts(name, help, programs.All.Select(program => (LabelOf(program), count(program))));
    }

    private static string[] NamesOf(string name, bool isHistogram) =>
        [PrometheusNames.OfMetric(name), .. PrometheusNames.OfParts(name, isHistogram)];

    private static string LabelOf(TailedProgram program) =>
        PrometheusWriter.Label(PrometheusNames.ProgramLabel, program.Name);

    private static IEnumerable<(string, double)> TimesOf(TailedProgram program)
    {
        string label = LabelOf(program);
        (double UpperBound, long Count)[] buckets = program.Times.Accumulate();
        foreach ((double bound, long count) in buckets)
        {
            string boundLabel = PrometheusWriter.Label(PrometheusNames.BucketLabel, GoFloats.Format(bound));
            yield return ($"_bucket{{{label},{boundLabel}}}", count);
        }

        yield return ($"_sum{{{label}}}", program.Times.TotalSeconds);
        yield return ($"_count{{{label}}}", buckets[^1].Count);
    }

    private void WriteProcessMetrics()
    {
        using var process = Process.GetCurrentProcess();
        double start = (process.StartTime.ToUniversalTime() - DateTime.UnixEpoch).TotalSeconds;
        double processorTime = Environment.CpuUsage.TotalTime.TotalSeconds;
        Write("process_cpu_seconds_total", "counter", "User and system time.", [("", processorTime)]);
        Write("process_open_fds", Gauge, "Open file descriptors.", [("", process.HandleCount)]);
        Write("process_resident_memory_bytes", Gauge, "Resident memory.", [("", process.WorkingSet64)]);
        Write("process_start_time_seconds", Gauge, "When the process started, since 1970.", [("", start)]);
        Write("process_virtual_memory_bytes", Gauge, "Address space in use.", [("", process.VirtualMemorySize64)]);
    }

    // mtail has no sample until its count is above 0, and alerts may rely on that.
    private void WriteCounts(string name, string help, IEnumerable<(string Label, long Count)> counts)
    {
        IEnumerable<(string, double)> samples =
            from entry in counts where entry.Count > 0 select ($"{{{entry.Label}}}", (double)entry.Count);
        Write(name, Untyped, help, samples);
    }

    /// <summary>Writes a family, unless it has no samples. A sample's suffix is all that follows the name.</summary>
    private void Write(string name, string type, string help, IEnumerable<(string Suffix, double Value)> samples)
    {
        string lines =
            string.Concat(samples.Select(sample => $"{name}{sample.Suffix} {GoFloats.Format(sample.Value)}\n"));
        if (lines.Length > 0 && !_namesTaken.Overlaps(NamesOf(name, type == Histogram)))
        {
            writer.Write($"# HELP {name} {help}\n# TYPE {name} {type}\n{lines}");
        }
    }
}
