using System.Text;
using Rulec.Compiling;
using Rulec.Files;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Benchmarks.Growth;

/// <summary>A rule and its input, of which one grows with a size.</summary>
internal sealed record Shape(Dialect Dialect, string Name, int Size, Func<int, string> Rule, Func<int, string> Input);

/// <summary>
/// Prints how processor time and allocation grow from a large size to ten times that. Near 10 is in proportion, and
/// near 100 is quadratic.
/// </summary>
internal static class GrowthTable
{
    public const string Command = "growth";

    private const int Factor = 10;
    private const int Rounds = 3;
    private const double Mebibyte = 1024 * 1024;

    private static int _compilations;

    /// <summary>Measures the shapes whose rows hold one of the words, or all if there are none.</summary>
    public static void Write(string[] words)
    {
        Console.WriteLine("| What grows | From | Time at ten times that | Growth | Allocated | Growth |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        WriteRows("Compile", Shapes.OfRules, PrepareCompile, words);
        WriteRows("Run", Shapes.OfInput, PrepareRun, words);
    }

    private static void WriteRows(string stage, Shape[] shapes, Func<Shape, int, Action> prepare, string[] words)
    {
        foreach (Shape shape in shapes)
        {
            string name = $"{stage} {Languages.NameOf(shape.Dialect)}: {shape.Name}";
            if (words.Length == 0 || words.Any(name.Contains))
            {
                Cost small = Measure(prepare(shape, shape.Size));
                Cost large = Measure(prepare(shape, shape.Size * Factor));
                Console.WriteLine(
                    $"| {name} | {shape.Size:N0} | {large.Milliseconds:N0} ms "
                    + $"| {large.Milliseconds / small.Milliseconds:F1} "
                    + $"| {large.Bytes / Mebibyte:N1} MiB | {(double)large.Bytes / small.Bytes:F1} |");
            }
        }
    }

    // The first item is part of compiling, since that is when the JIT runs.
    private static Action PrepareCompile(Shape shape, int size)
    {
        (string source, byte[] input) = (shape.Rule(size), Encoding.UTF8.GetBytes(shape.Input(size)));
        return () => Run(Compile(shape.Dialect, source), input);
    }

    private static Action PrepareRun(Shape shape, int size)
    {
        (string source, byte[] input) = (shape.Rule(size), Encoding.UTF8.GetBytes(shape.Input(size)));

        // Each round gets an instance with no state from the one before, whose code is compiled already.
        var options = new CompileOptions { Dialect = shape.Dialect };
        return () => Run(RuleCompiler.Compile(source, options), input);
    }

    // A file name of its own keeps a rule from coming out of the cache.
    private static CompiledRule Compile(Dialect dialect, string source) =>
        RuleCompiler.Compile(source, new CompileOptions { Dialect = dialect, FileName = $"rule {++_compilations}" });

    private static void Run(CompiledRule rule, byte[] input)
    {
        var session = new RunSession(
            [new InputSource("input", () => new MemoryStream(input))], Stream.Null, Console.Error)
        {
            SliceLength = 0,
        };
        DialectDrivers.Of(rule.Dialect).Run(rule, session);
        if (session.HasFailed || session.RuleErrors + session.RuleWarnings > 0)
        {
            throw new InvalidOperationException("The rule failed, so it did not do the work that is measured.");
        }
    }

    private static Cost Measure(Action work) =>
        Enumerable.Range(0, Rounds).Select(_ => MeasureOnce(work)).MinBy(cost => cost.Milliseconds);

    private static Cost MeasureOnce(Action work)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        (TimeSpan time, long bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        work();
        return new Cost(
            (Environment.CpuUsage.TotalTime - time).TotalMilliseconds, GC.GetAllocatedBytesForCurrentThread() - bytes);
    }

    private readonly record struct Cost(double Milliseconds, long Bytes);
}
