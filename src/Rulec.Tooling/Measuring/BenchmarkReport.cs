using Rulec.Compiling;
using Rulec.Diagnostics;
using Rulec.Runtime.Text;
using static System.FormattableString;

namespace Rulec.Tooling.Measuring;

internal sealed record BackendCost(Cost Item, double CompileMilliseconds)
{
    public double ItemsPerSecond => 1e9 / Item.Nanoseconds;
}

/// <summary>What <c>rulec bench</c> found. The errors are those of one pass, warnings included.</summary>
internal sealed record BenchmarkReport(Dialect Dialect, string Noun, int ItemCount, long Errors)
{
    private const int MaxStatementsInTable = 10;
    private const int MaxTextLength = 70;
    private const int Decimals = 3;

    public required BackendCost IL { get; init; }

    public required BackendCost Interpreter { get; init; }

    /// <summary>From input to output, in IL. There are none where the sample is only timed once it is parsed.</summary>
    public required IReadOnlyList<(Stage Stage, Cost Cost)> Stages { get; init; }

    public required IReadOnlyList<StatementCost> Statements { get; init; }

    private double SpeedUp => Interpreter.Item.Nanoseconds / IL.Item.Nanoseconds;

    public void WriteTable(TextWriter output)
    {
        string errors = Errors == 0 ? "" : $", {Prose.Count(Errors, "run-time error")}";
        output.WriteLine($"{Languages.NameOf(Dialect)}, {Prose.Count(ItemCount, Noun)}{errors}");
        output.WriteLine();
        output.WriteLine($"{"",-11} {$"{Noun}s/s",13} {$"ns/{Noun}",11} {$"B/{Noun}",10} {"compile ms",11}");
        output.WriteLine(Row("IL", IL));
        output.WriteLine(Row("interpreter", Interpreter));
        output.WriteLine();
        output.WriteLine(Invariant($"IL is {SpeedUp:0.0} times as fast as the interpreter."));
        WriteStages(output);
        if (Statements.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine($"{$"ns/{Noun}",10} {$"runs/{Noun}",11} {"line",5}  costliest statements, in IL");
        foreach (StatementCost cost in Statements.Take(MaxStatementsInTable))
        {
            string text = Prose.Shorten(cost.Span.Text, MaxTextLength);
            output.WriteLine(Invariant($"{cost.Nanoseconds,10:N0} {cost.Runs,11:N2} {cost.Span.LineLabel,5}  {text}"));
        }
    }

    public ValueMap ToJson()
    {
        var report = new ValueMap
        {
            ["dialect"] = Languages.NameOf(Dialect),
            ["items"] = ItemCount,
            ["errors"] = Errors,
            ["il"] = ToJson(IL),
            ["interpreter"] = ToJson(Interpreter),
            ["speedUp"] = Math.Round(SpeedUp, Decimals),
            ["statements"] = Statements.Select(ToJson).ToList(),
        };
        if (Stages.Count > 0)
        {
            report["stages"] = Stages.Select(ToJson).ToList();
        }

        return report;
    }

    private void WriteStages(TextWriter output)
    {
        if (Stages.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine($"{$"ns/{Noun}",10} {$"B/{Noun}",11}  from input to output, in IL");
        foreach ((Stage stage, Cost cost) in Stages)
        {
            Write(EnumNames.Of(stage), cost.Nanoseconds, cost.Bytes);
        }

        Write("in all", Stages.Sum(step => step.Cost.Nanoseconds), Stages.Sum(step => step.Cost.Bytes));

        void Write(string name, double nanoseconds, double bytes) =>
            output.WriteLine(Invariant($"{nanoseconds,10:N1} {bytes,11:N0}  {name}"));
    }

    private static string Row(string name, BackendCost cost) =>
        Invariant($"{name,-11} {cost.ItemsPerSecond,13:N0} {cost.Item.Nanoseconds,11:N1} {cost.Item.Bytes,10:N0}")
        + Invariant($" {cost.CompileMilliseconds,11:N2}");

    private static Value ToJson(BackendCost cost) => new ValueMap
    {
        ["itemsPerSecond"] = Math.Round(cost.ItemsPerSecond, Decimals),
        ["nanosecondsPerItem"] = Math.Round(cost.Item.Nanoseconds, Decimals),
        ["bytesPerItem"] = Math.Round(cost.Item.Bytes, Decimals),
        ["compileMilliseconds"] = Math.Round(cost.CompileMilliseconds, Decimals),
    };

    private static Value ToJson((Stage Stage, Cost Cost) step) => new ValueMap
    {
        ["stage"] = EnumNames.Of(step.Stage),
        ["nanosecondsPerItem"] = Math.Round(step.Cost.Nanoseconds, Decimals),
        ["bytesPerItem"] = Math.Round(step.Cost.Bytes, Decimals),
    };

    private static Value ToJson(StatementCost cost) => new ValueMap
    {
        ["file"] = cost.Span.FileName,
        ["line"] = cost.Span.Line,
        ["column"] = cost.Span.Column,
        ["text"] = cost.Span.Text,
        ["runsPerItem"] = Math.Round(cost.Runs, Decimals),
        ["nanosecondsPerItem"] = Math.Round(cost.Nanoseconds, Decimals),
    };
}
