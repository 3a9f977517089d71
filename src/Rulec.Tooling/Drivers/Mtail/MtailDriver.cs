using Rulec.Runtime.Metrics;
using Rulec.Runtime.Rules;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Input;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;

namespace Rulec.Tooling.Drivers;

/// <summary>Feeds a program log lines, and then prints its metrics.</summary>
internal sealed class MtailDriver : IDriver
{
    private const string MetricsKey = "metrics";
    private const int OutputBufferSize = 16 * 1024;

    public void Run(CompiledRule rule, RunSession session)
    {
        // Nobody else runs this rule, so the lock is taken once and not for each line.
        using Lock.Scope alone = rule.Host.Gate.EnterScope();
        Action<Context> run = rule.CreateUnguardedMutator();
        var context = new Context();
        rule.Metrics.Begin(context);
        if (context.ErrorCount > 0)
        {
            session.Finish(context, "begin");
        }

        foreach (LineReader reader in session.OpenInputs())
        {
            // mtail knows a log by its full path.
            string name = reader.Position.Name;
            context.FileName = File.Exists(name) ? Path.GetFullPath(name) : name;
            if (rule.Host.Line.LogFilter?.Admits(context.FileName) == false)
            {
                session.Log($"{name}: warning: its lines are skipped, as log_filter does not name {context.FileName}");
            }

            while (reader.TryReadText(out ReadOnlyMemory<char> line))
            {
                context.Line = line;
                run(context);
                session.Finish(context, reader.Position);
            }
        }

        session.Progress?.Clear();
        using var output = new StreamWriter(session.Output, bufferSize: OutputBufferSize, leaveOpen: true);
        rule.Metrics.WritePrometheus(output);
    }

    public Sample ReadSample(RuleDescription rule, RunSession session) => Samples.OfLines(session);

    public CompileOptions Configure(CompileOptions options, RuleCase ruleCase) => options with
    {
        TimeZone = ruleCase.Option("timezone", ValueKind.String)?.AsString() ?? options.TimeZone,
        Year = ruleCase.Option("year", ValueKind.Int) is { } year ? int.CreateSaturating(year.AsInt()) : options.Year,
    };

    public ValueMap Run(CompiledRule rule, RuleCase ruleCase)
    {
        var context = new Context
        {
            FileName = ruleCase.Option("filename", ValueKind.String)?.AsString() ?? ruleCase.InputFile?.Name,
        };
        foreach (ReadOnlyMemory<char> line in LinesOf(ruleCase))
        {
            context.Line = line;
            rule.Mutator(context);
        }

        using var text = new StringWriter();
        bool writesTimestamps = ruleCase.Option("timestamps", ValueKind.Bool)?.AsBool() ?? false;
        new PrometheusWriter(text) { WritesTimestamps = writesTimestamps }.Write(rule.Metrics.Snapshot());
        return new ValueMap { [MetricsKey] = text.ToString() };
    }

    public IEnumerable<string> Compare(ValueMap expected, ValueMap actual) =>
        expected.Count == 1 && expected[MetricsKey].TryGetString(out string? metrics)
            ? MetricsComparison.Differences(metrics, actual[MetricsKey].AsString())
            : throw new InvalidDataException($"an mtail case expects '{MetricsKey}', which is a string");

    private static IEnumerable<ReadOnlyMemory<char>> LinesOf(RuleCase ruleCase)
    {
        if (ruleCase.InputFile is not { } file)
        {
            foreach (string line in ruleCase.InputItems(ValueKind.String).Select(item => item.AsString()))
            {
                yield return line.AsMemory(0, line.Length - (line.EndsWith('\r') ? 1 : 0));
            }

            yield break;
        }

        using LineReader reader = CaseFile.OpenStrictly(file, ruleCase.Warn);
        while (reader.TryReadText(out ReadOnlyMemory<char> line))
        {
            yield return line;
        }
    }
}
