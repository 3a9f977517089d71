using System.Globalization;
using System.Net;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Time;
using Rulec.Settings;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

/// <summary>mtail's flags, and what they ask for.</summary>
internal sealed partial class TailFlags
{
    private const int MaxUnmatchedLines = 1000;

    private static readonly TimeSpan LongestPollInterval = TimeSpan.FromDays(1);

    private static readonly string[] IgnoredSwitches =
        ["alsologtostderr", "disable_fsnotify", "http_debugging_endpoint", "logtostderr"];

    private static readonly string[] IgnoredValues =
    [
        "block_profile_rate", "log_backtrace_at", "log_dir", "log_link", "logbuflevel", "max_recursion_depth",
        "max_regexp_length", "metric_push_interval_seconds", "mtailDebug", "mutex_profile_fraction",
        "poll_log_interval", "stale_log_gc_interval", "stderrthreshold", "trace_sample_period", "v", "vmodule",
    ];

    private static readonly string[] DumpSwitches = ["dump_ast", "dump_ast_types", "dump_bytecode"];

    private readonly GoFlags _flags = new();

    public TailFlags()
    {
        AddInputFlags();
        AddProgramFlags();
        AddOutputFlags();
        AddPushFlags();
        _flags.AddSwitch("version", "Print the version.", value => WantsVersion = value);
        _flags.AddSwitch("help", description: null, _ => WantsHelp = true);
        _flags.AddSwitch("h", description: null, _ => WantsHelp = true);
        Array.ForEach(IgnoredSwitches, name => _flags.AddSwitch(name, description: null, _ => { }));
        Array.ForEach(IgnoredValues, name => _flags.Add(name, "VALUE", description: null, _ => { }));
        foreach (string name in DumpSwitches)
        {
            _flags.AddSwitch(name, description: null, value => RefuseIf(value, "use 'rulec explain'"));
        }

        _flags.Add("jaeger_endpoint", "URL", description: null, text => RefuseIf(text != "", "no traces are sent"));
    }

    public TailOptions Options { get; } = new();

    /// <summary>The host to listen on. Empty is loopback.</summary>
    public string Address { get; private set; } = "";

    public int Port { get; private set; } = 3903;

    /// <summary>The socket file to listen on, in place of the address and the port.</summary>
    public SocketName? UnixSocket { get; private set; }

    /// <summary>Whether <c>/varz</c> and <c>/progz</c> are served.</summary>
    public bool ServesInfo { get; private set; } = true;

    public bool EndsWithInput { get; private set; }

    public bool IsOneShot { get; private set; }

    public bool PrintsPrometheus { get; private set; }

    public bool IsCompileOnly { get; private set; }

    public bool WantsHelp { get; private set; }

    public bool WantsVersion { get; private set; }

    public string Help => $"""
        Usage:
          rulec tail -progs PATH -logs GLOBS [flags]

        Flags take one dash or two. Turn a switch off with =false.
        {_flags.Help}
        mtail's logging flags are accepted and have no effect: messages go to standard error.
        """;

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public void Parse(IEnumerable<string> arguments)
    {
        _flags.Parse(arguments);
        if (WantsHelp || WantsVersion)
        {
            return;
        }

        if (Options.Programs.Length == 0)
        {
            throw new FormatException("-progs must name a program, or a folder of them");
        }

        if (!IsCompileOnly)
        {
            CheckLogs();
        }

        if (_pushesOtlp && !IsCompileOnly && !IsOneShot)
        {
            Options.Push.Otlp = new OtlpSettings(Environment.GetEnvironmentVariable);
        }
    }

    private static void RefuseIf(bool isAskedFor, string reason)
    {
        if (isAskedFor)
        {
            throw new FormatException(reason);
        }
    }

    /// <summary>A duration, or null for 0.</summary>
    private static TimeSpan? ReadInterval(string text)
    {
        if (!GoDuration.TryParse(text, out long nanoseconds) || nanoseconds < 0)
        {
            throw new FormatException("use a duration such as 250ms or 1h30m");
        }

        return nanoseconds == 0 ? null : TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
    }

    private static int ReadNumber(string text, int max) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= max
            ? number
            : throw new FormatException(FormattableString.Invariant($"use a number from 0 to {max}"));

    private static Pattern ReadPattern(string text) =>
        Pattern.TryGetCached(text, PatternFlavor.Re2, out Pattern? pattern, out string? error)
            ? pattern
            : throw new FormatException(error);

    private static RuleLimits ReadLimit(RuleLimits limits, string text)
    {
        try
        {
            RuleLimits changed = LimitSettings.Apply(limits, text);
            return changed.LineLength == limits.LineLength
                ? changed
                : throw new FormatException("the length of a followed line is fixed");
        }
        catch (ArgumentException exception)
        {
            throw new FormatException($"{char.ToLowerInvariant(exception.Message[0])}{exception.Message[1..^1]}");
        }
    }

    private void CheckLogs()
    {
        LogPatterns logs = Options.Logs;
        RefuseIf(logs.IsEmpty, "-logs must name the logs to read");
        RefuseIf(IsOneShot && logs.Sockets.Count > 0, "-one_shot cannot read a socket, which has no end");
        RefuseIf(EndsWithInput && !logs.HasStandardInput, "-exit_with_stdin needs '-logs -'");
    }

    private void AddInputFlags()
    {
        _flags.Add(
            "logs",
            "GLOBS",
            "Files, named pipes, unix://, unixgram://, tcp:// or udp:// sockets, or - for standard input, with commas.",
            text => Array.ForEach(text.Split(',', StringSplitOptions.RemoveEmptyEntries), Options.Logs.Add));
        _flags.AddSwitch(
            "exit_with_stdin", "Exit when standard input ends, after a last push.", value => EndsWithInput = value);
        _flags.Add(
            "ignore_filename_regex_pattern",
            "REGEX",
            "Leave out the logs whose names, without their folders, match this.",
            text => Options.Logs.Ignored = text.Length == 0 ? null : ReadPattern(text));
        _flags.Add(
            "poll_interval",
            "DURATION",
            "How often to look for new lines and files. By default, 250ms.",
            text => Options.PollInterval = ReadInterval(text) switch
            {
                null => TailOptions.DefaultPollInterval,
                TimeSpan interval when interval <= LongestPollInterval => interval,
                _ => throw new FormatException("use at most 24h"),
            });
    }

    private void AddProgramFlags()
    {
        _flags.Add("progs", "PATH", "A folder of .mtail programs, or one program.", text => Options.Programs = text);
        _flags.AddSwitch("compile_only", "Compile the programs, and exit.", value => IsCompileOnly = value);
        _flags.Add(
            "override_timezone",
            "ZONE",
            "The IANA zone of log stamps that carry none. By default, UTC.",
            text => Options.Compile = Zone.Find(text) is null
                ? throw new FormatException("use an IANA name, such as Europe/Berlin")
                : Options.Compile with { TimeZone = text });
        _flags.AddSwitch(
            "syslog_use_current_year",
            "Give the current year to log stamps that carry none. On by default.",
            value => Options.Compile = Options.Compile with { LeavesYearZero = !value });
        _flags.Add(
            "expired_metrics_gc_interval",
            "DURATION",
            "How often 'del after' and 'limit' are enforced, or 0 for never. By default, 1h.",
            text => Options.SweepInterval = ReadInterval(text));
        _flags.Add(
            "backend",
            "il|interpreter",
            "How programs run. By default, as IL.",
            text => Options.Compile = text switch
            {
                "il" => Options.Compile with { Backend = Backend.IL },
                "interpreter" => Options.Compile with { Backend = Backend.Interpreter },
                _ => throw new FormatException("use il or interpreter"),
            });
        _flags.Add(
            "limit",
            "NAME=NUMBER",
            "Change a limit on the programs, such as steps or label-sets. May be repeated.",
            text => Options.Compile = Options.Compile with { Limits = ReadLimit(Options.Compile.Limits, text) });
    }

    private void AddOutputFlags()
    {
        _flags.Add("address", "HOST", "Where to listen. By default, 127.0.0.1.", text => Address = text);
        _flags.Add(
            "port",
            "N",
            "The port to listen on, or 0 for any free one. By default, 3903.",
            text => Port = text.Length == 0 ? 0 : ReadNumber(text, IPEndPoint.MaxPort));
        _flags.Add(
            "unix_socket",
            "PATH",
            "Listen on this socket file, and not on a port.",
            text => UnixSocket = ReadSocket(SocketName.Unix, text));
        _flags.AddSwitch("http_info_endpoint", "Serve /varz and /progz. On by default.", value => ServesInfo = value);
        _flags.AddSwitch(
            "emit_prog_label",
            "Label each sample with its program. On by default.",
            value => Options.EmitsProgramLabel = value);
        _flags.AddSwitch(
            "emit_metric_timestamp",
            "Give each sample the time of the line that last changed it.",
            value => Options.EmitsTimestamps = value);
        _flags.Add(
            "unmatched_lines",
            "N",
            "Show on the status page each program's last N unmatched lines, and the lines that caused errors.",
            text => Options.UnmatchedLines = ReadNumber(text, MaxUnmatchedLines));
        _flags.AddSwitch(
            "vm_logs_runtime_errors",
            "Print each program's first run-time errors. On by default.",
            value => Options.LogsRuntimeErrors = value);
        _flags.AddSwitch(
            "one_shot", "Read the logs from start to end, print the metrics, and exit.", value => IsOneShot = value);
        _flags.Add(
            "one_shot_format",
            "json|prometheus",
            "What -one_shot prints. By default, json.",
            text => PrintsPrometheus = text switch
            {
                "json" or "" => false,
                "prometheus" => true,
                _ => throw new FormatException("use json or prometheus"),
            });
    }
}
