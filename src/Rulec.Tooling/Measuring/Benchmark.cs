using System.Diagnostics;

namespace Rulec.Tooling.Measuring;

/// <summary>Measures rules on a sample of its input, on both back ends.</summary>
/// <param name="subject">The rule or the set.</param>
/// <param name="options">What it was compiled with.</param>
/// <param name="time">About how long to run it for. Each other measure gets a share more.</param>
internal sealed class Benchmark(ISubject subject, CompileOptions options, TimeSpan time)
{
    private const int MinPasses = 4;
    private const int MaxCompilations = 200;
    private const int SideWorkShare = 4;

    private static readonly TimeSpan LongestPass = TimeSpan.FromMilliseconds(400);

    public BenchmarkReport Run(Sample sample, CancellationToken cancellation = default)
    {
        CompileOptions emitted = options with { Backend = Backend.IL };
        CompileOptions interpreted = options with { Backend = Backend.Interpreter };
        var il = new Lane(subject.Build(emitted), sample);
        var interpreter = new Lane(subject.Build(interpreted), sample);

        var clock = Stopwatch.StartNew();
        long errors = sample.Survey(interpreter.Rule, () => clock.Elapsed > LongestPass);

        // In turns, so that whatever else the machine does falls on both.
        clock.Restart();
        for (int passes = 0; passes < MinPasses || clock.Elapsed < time; passes++)
        {
            cancellation.ThrowIfCancellationRequested();
            il.Run();
            interpreter.Run();
        }

        return new BenchmarkReport(subject.Description.Dialect, sample.Noun, sample.ItemCount, errors)
        {
            IL = new BackendCost(il.Cost, TimeCompiling(emitted)),
            Interpreter = new BackendCost(interpreter.Cost, TimeCompiling(interpreted)),
            Stages = sample.BindStages is { } bind
                ? StageClock.Measure(bind(il.Rule, sample.PartCount), MinPasses, time / SideWorkShare)
                : [],
            Statements = subject.Profile(emitted, sample, time / SideWorkShare),
        };
    }

    /// <summary>The median milliseconds from text to a delegate, the making of which runs the JIT.</summary>
    private double TimeCompiling(CompileOptions backend)
    {
        List<double> times = [];
        var total = Stopwatch.StartNew();
        while (times.Count == 0 || (times.Count < MaxCompilations && total.Elapsed < time / SideWorkShare))
        {
            long start = Stopwatch.GetTimestamp();
            CompiledRule compiled = subject.Reanalyze(backend).Build(backend).Invoke();
            _ = compiled.IsExpression ? compiled.Predicate : (Delegate)compiled.Feeder;
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return Lane.Median(times);
    }
}
