using System.Diagnostics;
using Rulec.Runtime.Metrics;

namespace Rulec.Tooling.Tailing;

/// <summary>
/// A program file, through all its versions. One thread loads and runs it, and any may read about it.
/// </summary>
internal sealed class TailedProgram(string name, TailOptions options, TextWriter log)
{
    private const int ErrorsKept = 5;

    // Later errors of a version are counted, and the last ones kept, but a flood must not fill the operator's disk.
    private const int ErrorsLogged = 20;

    private readonly Context _context = new();
    private int _errorsLeftToLog;

    public string Name => name;

    /// <summary>The last good version, if there has been one.</summary>
    public CompiledRule? Rule { get; private set; }

    /// <summary>Whether the file, as it was last read, was refused.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>The errors and warnings about the file as it was last read.</summary>
    public IReadOnlyList<string> Diagnostics { get; private set; } = [];

    public long Loads { get; private set; }

    public long LoadErrors { get; private set; }

    /// <summary>How many lines it ran on, which leaves out those that <c>log_filter</c> kept from it.</summary>
    public long Lines { get; private set; }

    /// <summary>How many lines one of its patterns matched.</summary>
    public long MatchedLines { get; private set; }

    public long RuntimeErrors { get; private set; }

    public LineTimes Times { get; } = new();

    public RecentTexts RecentErrors { get; } = new(ErrorsKept);

    public RecentTexts RecentUnmatched { get; } = new(options.UnmatchedLines);

    /// <summary>Runs this version from now on, with the values of the metrics that it declares as before.</summary>
    public void Accept(CompiledRule rule, IReadOnlyList<string> warnings)
    {
        (IsBroken, Diagnostics) = (false, warnings);
        if (rule == Rule)
        {
            return;
        }

        MetricStore metrics = rule.Host.Metrics;
        metrics.SweepInterval = options.SweepInterval?.Ticks * TimeSpan.NanosecondsPerTick ?? long.MaxValue;
        if (Rule is { Host: var earlier })
        {
            lock (earlier.Gate)
            {
                metrics.Inherit(earlier.Metrics);
            }
        }

        _errorsLeftToLog = options.LogsRuntimeErrors ? ErrorsLogged : 0;
        _context.FileName = null;
        rule.Metrics.Begin(_context);
        Rule = rule;
        Loads++;
        LogDiagnostics($"loaded {name}");
        RecordErrors();
    }

    public void Refuse(IReadOnlyList<string> errors)
    {
        (IsBroken, Diagnostics) = (true, errors);
        LoadErrors++;
        LogDiagnostics(Rule is null ? $"{name} is not loaded" : $"{name} keeps its last good version");
    }

    public void Run(string logName, ReadOnlyMemory<char> line)
    {
        if (Rule is not { } rule || rule.Host.Line.LogFilter?.Admits(logName) == false)
        {
            return;
        }

        (_context.FileName, _context.Line) = (logName, line);
        rule.Host.Line.HasMatched = false;
        long start = Stopwatch.GetTimestamp();
        rule.Mutator(_context);
        Times.Add((double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        Lines++;
        if (rule.Host.Line.HasMatched)
        {
            MatchedLines++;
        }
        else
        {
            RecentUnmatched.Add(line.Span);
        }

        if (_context.ErrorCount > 0)
        {
            RecordErrors();
        }

        _context.Line = default;
    }

    private void RecordErrors()
    {
        RuntimeErrors += _context.ErrorCount;
        foreach (RuleError error in _context.Errors)
        {
            string report = $"{error}\n  on: {_context.FileName ?? "begin"}";
            string line = options.UnmatchedLines > 0 ? $": {RecentTexts.Shorten(_context.Line.Span)}" : "";
            RecentErrors.Add(report + line);
            if (_errorsLeftToLog > 0)
            {
                log.WriteLine(report);
                if (--_errorsLeftToLog == 0)
                {
                    log.WriteLine($"rulec: further run-time errors of {name} are counted, but not logged");
                }
            }
        }

        _context.ClearErrors();
    }

    private void LogDiagnostics(string outcome)
    {
        foreach (string diagnostic in Diagnostics)
        {
            log.WriteLine(diagnostic);
        }

        log.WriteLine($"rulec: {outcome}");
    }
}
