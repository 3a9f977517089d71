using System.Text.Json;
using Rulec.Files;
using Rulec.Routes;
using Rulec.Runtime.Json;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;

namespace Rulec.Tooling.Playing;

/// <summary>A file for <c>rulec test</c>.</summary>
/// <param name="FileName">A name for it.</param>
/// <param name="Text">One case on each line.</param>
/// <param name="Count">How many cases it has.</param>
/// <param name="Caveat">What the user should know, such as why a case expects less than the page shows.</param>
internal sealed record SavedCases(string FileName, string Text, int Count, string? Caveat);

/// <summary>Writes cases that expect what the rules give now, and runs each again to see that it will pass.</summary>
internal sealed class CaseWriter(Sheet sheet, CancellationToken cancellation)
{
    private const string Compiles = "compiles";
    private const string Expect = "expect";

    private readonly string _name = Path.GetFileNameWithoutExtension(sheet.FileName);
    private string? _caveat = sheet.Options.Limits == RuleLimits.Default && sheet.Options.Packages.ByName.Count == 0
        ? null
        : "Give rulec test the --package and --limit options that you gave rulec play.";

    public SavedCases Write()
    {
        AnalyzedFile? rules = sheet.Analyze(out _);
        if (sheet.Options.IsFormatString)
        {
            throw new RefusalException("A case cannot hold a format string.");
        }

        try
        {
            List<ValueMap> drafts = [.. new CaseDrafts(sheet, _name, Run).Of(rules)];
            string[] lines = [.. drafts.Select(draft => Complete(draft, compiles: rules is not null) + "\n")];
            return lines.Sum(line => (long)line.Length) <= Bounds.CaseLength
                ? new SavedCases($"{_name}.cases.jsonl", string.Concat(lines), lines.Length, _caveat)
                : throw new RefusalException("The cases would be too large. Use less input.");
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException)
        {
            throw new RefusalException($"This cannot be saved as a case: {exception.Message}");
        }
    }

    private string Complete(ValueMap draft, bool compiles)
    {
        ValueMap actual = Run(draft);
        if (actual[Compiles] != compiles)
        {
            throw new RefusalException(compiles
                ? "The rules would not compile in a case, which has no environment variables and no other files."
                : "The rules have errors that a case would not see.");
        }

        if (compiles)
        {
            actual.Remove(Compiles);
        }
        else
        {
            _caveat = "The rules have errors, so the case expects that they do not compile.";
        }

        draft[Expect] = actual;
        if (!WillPass(draft))
        {
            _caveat = "The result depends on the clock or on chance, so the case only expects that the rules compile.";
            draft[Expect] = new ValueMap { [Compiles] = true };
        }

        return draft.ToString();
    }

    private ValueMap Run(ValueMap draft)
    {
        CaseResult result = Run(draft, Backend.Interpreter, sheet.Options.TimeProvider);
        return result.Passed ? result.Actual : throw new InvalidDataException(result.Differences[0]);
    }

    private bool WillPass(ValueMap saved) => Run(saved, Backend.IL, new AnotherDay(sheet.Options.TimeProvider)).Passed;

    private CaseResult Run(ValueMap fields, Backend backend, TimeProvider clock)
    {
        // As it will be read back. The run may change its copy.
        RuleLimits limits = sheet.Options.Limits;
        ValueMap read = JsonValueReader.Parse(fields.ToString(), limits.UsableDepth).AsMap();
        var ruleCase = new RuleCase(read, new InputPosition(_name, Line: 1)) { Limits = limits };
        var options = new CompileOptions
        {
            Backend = backend,
            Limits = limits,
            Packages = sheet.Options.Packages,
            TimeProvider = clock,
        };
        CaseResult result = CaseRunner.Run(ruleCase, options, Compile);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private CompiledRule? Compile(string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics) =>
        CaseRunner.Compile(source, options, out diagnostics) is { } rule
            ? WatchedCode.Around(rule, starting: null, cancellation)
            : null;

    /// <summary>A clock on which the year, the month, the day and the time are all different.</summary>
    private sealed class AnotherDay(TimeProvider clock) : TimeProvider
    {
        private static readonly TimeSpan Shift = new(days: 403, hours: 13, minutes: 31, seconds: 29);

        public override DateTimeOffset GetUtcNow() => clock.GetUtcNow() + Shift;
    }
}
