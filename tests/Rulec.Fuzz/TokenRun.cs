using System.Diagnostics;
using Rulec.Tests.Fuzzing;

namespace Rulec.Fuzz;

/// <summary>Feeds a target from the token mutator, and saves one input for each place that throws.</summary>
internal sealed class TokenRun(FuzzTarget target, string folder)
{
    private const int FramesCompared = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly HashSet<string> _findings = [];
    private int _accepted;

    /// <returns>Whether nothing was found.</returns>
    public bool Run(TimeSpan duration)
    {
        Directory.CreateDirectory(folder);
        var mutator = new TokenMutator(target, Random.Shared.Next());
        var clock = Stopwatch.StartNew();
        string input = "";
        int tried = 0;
        using var watchdog = new Timer(_ =>
        {
            Report(input, "hang", $"No answer in {Patience}.");
            Console.WriteLine($"Stopped after {tried} inputs in {clock.Elapsed.TotalSeconds:F0} s");
            Environment.Exit(1);
        });
        for (; clock.Elapsed < duration; tried++)
        {
            input = mutator.Next();
            watchdog.Change(Patience, Timeout.InfiniteTimeSpan);
            Try(input);
        }

        Console.WriteLine(
            $"{tried} inputs in {clock.Elapsed.TotalSeconds:F0} s, {_accepted} accepted, {_findings.Count} findings");
        return _findings.Count == 0;
    }

    private void Try(string input)
    {
        try
        {
            _accepted += target.Run(input) ? 1 : 0;
        }
        catch (Exception exception)
        {
            IEnumerable<string> frames = $"{exception.StackTrace}".Split('\n')
                .Where(frame => frame.Contains(" Rulec.", StringComparison.Ordinal))
                .Take(FramesCompared);
            Report(input, string.Concat(frames), exception.ToString());
        }
    }

    private void Report(string input, string place, string description)
    {
        if (_findings.Add(place))
        {
            string path = Path.Combine(folder, $"finding-{_findings.Count}");
            File.WriteAllText(path, input);
            File.WriteAllText($"{path}.txt", description);
            Console.WriteLine($"{path}: {description.Split('\n')[0]}");
        }
    }
}
