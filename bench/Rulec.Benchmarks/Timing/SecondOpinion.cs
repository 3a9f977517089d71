using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Rulec.Benchmarks.Timing;

internal static class SecondOpinion
{
    /// <summary>Runs BenchmarkDotNet with its own arguments, and says whether all went well.</summary>
    public static bool Run(string[] arguments)
    {
        // One process, so that the entrants of a race share a heap and a machine state.
        Job job = Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithWarmupCount(5)
            .WithIterationCount(10)
            .WithEvaluateOverhead(false);

        ManualConfig config = DefaultConfig.Instance
            .AddJob(job.AsDefault())
            .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
            .HideColumns(Column.Error, Column.Median, Column.RatioSD, Column.AllocRatio)
            .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(80))
            .WithOptions(ConfigOptions.DisableLogFile);

        return BenchmarkSwitcher.FromAssembly(typeof(SecondOpinion).Assembly).Run(arguments, config)
            .SelectMany(summary => summary.Reports)
            .All(report => report.Success);
    }
}
