using System.Diagnostics.CodeAnalysis;
using Rulec.Compiling;
using Rulec.Routes;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Editing;
using Rulec.Tooling.Explaining;
using Rulec.Tooling.Measuring;
using Rulec.Tooling.Running;
using static System.FormattableString;

namespace Rulec.Tooling.Playing;

/// <summary>Works out what the page shows of a sheet.</summary>
/// <param name="sheet">The rules and the input.</param>
/// <param name="cancellation">Says that the page has moved on.</param>
internal sealed class Player(Sheet sheet, CancellationToken cancellation = default)
{
    public TimeSpan RunTime { get; init; } = Bounds.RunTime;

    public TimeSpan MeasureTime { get; init; } = TimeSpan.FromSeconds(1);

    public Result Run()
    {
        AnalyzedFile? rules = sheet.Analyze(out IReadOnlyList<Diagnostic> diagnostics);
        IReadOnlyList<Problem> problems = sheet.OpenDocument().Problems;

        // The editor says nothing of YAML that is not ours, nor of what only stands in the way of running.
        if (rules is null && problems.All(problem => problem.Severity != Severity.Error))
        {
            problems = [.. diagnostics.Select(ToProblem)];
        }

        return new Result([.. problems.Take(Bounds.Problems)], rules is null ? null : Record(rules, out _));
    }

    /// <summary>What <c>rulec explain</c> prints.</summary>
    public string Tree()
    {
        AnalyzedFile rules = sheet.Analyze();
        using var text = new StringWriter { NewLine = "\n" };
        if (rules.Rule is { } rule)
        {
            new Explainer(rule, sheet.Options, text).WriteSummary();
        }

        if (rules.Routes is { } routes)
        {
            text.WriteLine();
            new SetExplainer(routes, sheet.Options, text).WriteSummary();
            text.WriteLine();
            new Explainer(routes.Code, sheet.Options, text).WriteSummary();
        }

        return Bounds.Cut(text.ToString().Trim(), Bounds.TextLength);
    }

    [RequiresDynamicCode("It defines dynamic methods.")]
    public string IL()
    {
        AnalyzedFile rules = sheet.Analyze();
        AnalyzedRule?[] parts = [rules.Rule, rules.Routes?.Code];
        return Bounds.Cut(
            string.Join('\n', parts.OfType<AnalyzedRule>().Select(Explainer.ListingOf)), Bounds.TextLength);
    }

    /// <summary>What <c>rulec bench</c> finds. Of a pipeline with routes, that is the cost of the routes.</summary>
    public Speed Measure()
    {
        AnalyzedFile rules = sheet.Analyze();

        // A pass over the sample cannot be stopped, so the rules must first show that they end.
        Record(rules, out bool isComplete);
        if (!isComplete)
        {
            throw new RefusalException("The rules take too long on this input to be measured here. Use rulec bench.");
        }

        ISubject subject = rules.Routes is { } routes ? new SetSubject(routes) : new RuleSubject(rules.Rule!);
        var session = new RunSession([sheet.OpenInput()], Stream.Null, TextWriter.Null);
        Sample sample = DialectDrivers.Of(rules.Dialect).ReadSample(subject.Description, session);
        return sample.ItemCount > 0
            ? Speed.Of(new Benchmark(subject, sheet.Options, MeasureTime).Run(sample, cancellation), rules)
            : throw new RefusalException($"There is no {sample.Noun} for these rules to run on.");
    }

    public SavedCases Save()
    {
        using CancellationTokenSource patience = StartClock();
        try
        {
            return new CaseWriter(sheet, patience.Token).Write();
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new RefusalException("The rules take too long on this input to be saved as a case.");
        }
    }

    private static Problem ToProblem(Diagnostic found) => new(
        Recording.RangeOf(found.Span),
        found.Severity,
        found.Code,
        found.Span.WithCalls(found.Message),
        found.Help,
        Fix: null);

    private Run Record(AnalyzedFile rules, out bool isComplete)
    {
        using CancellationTokenSource patience = StartClock();
        using var recording = new Recording(sheet, patience.Token);
        Action play = rules.Dialect switch
        {
            Dialect.Ottl => new RequestPlay(rules.Rule!, recording).Run,
            Dialect.BeTrace => new TracePlay(rules.Rule!, recording).Run,
            Dialect.Mtail => new LinePlay(rules.Rule!, recording).Run,
            _ => new EventPlay(rules, recording).Run,
        };
        try
        {
            play();
            isComplete = true;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            recording.Warn(
                Invariant($"The run was stopped after {RunTime.TotalSeconds} s, before the end of the input."));
            isComplete = false;
        }

        return recording.Complete();
    }

    private CancellationTokenSource StartClock()
    {
        var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(RunTime);
        return patience;
    }
}
