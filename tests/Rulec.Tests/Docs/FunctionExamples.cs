using Rulec.Tests.Support;

namespace Rulec.Tests.Docs;

/// <summary>How each dialect runs the example of a function.</summary>
internal static class FunctionExamples
{
    // Without these, an example that reads them gets a warning.
    private static readonly string[] Envelope = ["--tag", "parsed", "--metadata", "tenant=a", "--event-type", "LOG"];

    /// <summary>What an example gives, in the form that its attribute states the result in.</summary>
    public static string Run(Dialect dialect, Backend backend, string example, string? input) => dialect switch
    {
        Dialect.DataPrepper => RunCommand(dialect, backend, example, input ?? "{}", ["--values", .. Envelope]),
        Dialect.Mtail => WithoutComments(RunCommand(dialect, backend, example, input ?? "")),
        Dialect.Ottl => OttlExamples.Run(backend, example, input),
        Dialect.Tql => RunCommand(dialect, backend, example, input ?? "{}", "--values", "--output", "tql"),
        _ => throw new ArgumentOutOfRangeException(nameof(dialect)),
    };

    private static string RunCommand(
        Dialect dialect, Backend backend, string example, string input, params string[] options)
    {
        using var folder = new TemporaryFolder();
        string rules = folder.Write($"example.{dialect}", example + "\n");
        CommandResult result = CommandLine.RulecWithInput(
            input + "\n", ["run", rules, "--backend", CommandLine.NameOf(backend), .. options]);
        Assert.That(result.Error, Is.Empty);
        return result.Output.TrimEnd('\n');
    }

    private static string WithoutComments(string metrics) =>
        string.Join('\n', metrics.Split('\n').Where(line => !line.StartsWith('#')));
}
