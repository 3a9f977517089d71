using Rulec.Diagnostics;
using Rulec.Tooling.Cases;

namespace Rulec.Tooling.Drivers;

/// <summary>What happened to a case, in the form of its <c>expect</c>, and how that differs from it.</summary>
internal sealed record CaseResult(ValueMap Actual, IReadOnlyList<string> Differences)
{
    public bool Passed => Differences.Count == 0;
}

/// <summary>Compiles a rule as <see cref="RuleCompiler"/> does. It gives null where the rule has errors.</summary>
internal delegate CompiledRule? CaseCompiler(
    string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics);

internal static class CaseRunner
{
    private const string Compiles = "compiles";

    private static readonly string[] ExpectKeys = [Compiles, "values", "metrics", "otlp", "error", "tql"];

    public static CaseResult Run(RuleCase ruleCase, Backend backend) =>
        Run(ruleCase, new CompileOptions { Backend = backend, Limits = ruleCase.Limits }, Compile);

    public static CaseResult Run(RuleCase ruleCase, CompileOptions options, CaseCompiler compile)
    {
        ValueMap actual = [];
        try
        {
            IDriver driver = DialectDrivers.Of(ruleCase.Dialect);
            options = driver.Configure(CaseOptions.Apply(options, ruleCase), ruleCase);
            CompiledRule? rule = compile(ruleCase.Source, options, out IReadOnlyList<Diagnostic> diagnostics);
            actual[Compiles] = rule is not null;
            if (rule is not null && !IsOnlyAboutCompiling(ruleCase))
            {
                foreach ((string key, Value value) in driver.Run(rule, ruleCase))
                {
                    actual[key] = value;
                }
            }

            return new CaseResult(actual, [.. Compare(ruleCase.Expect, actual, driver, diagnostics)]);
        }
        catch (InvalidDataException exception)
        {
            return new CaseResult(actual, [$"the case is not valid: {exception.Message}"]);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A bug that one case meets must not hide the results of the others.
            return new CaseResult(actual, [$"internal error: {exception.GetType().Name}: {exception.Message}"]);
        }
    }

    public static CompiledRule? Compile(
        string source, CompileOptions options, out IReadOnlyList<Diagnostic> diagnostics) =>
        RuleCompiler.TryCompile(source, options, out CompiledRule? rule, out diagnostics) ? rule : null;

    private static bool IsOnlyAboutCompiling(RuleCase ruleCase) =>
        ruleCase is { Input.IsNull: true, InputFile: null, Expect: { Count: 1 } expect } && !expect[Compiles].IsNull;

    private static IEnumerable<string> Compare(
        ValueMap? expected, ValueMap actual, IDriver driver, IReadOnlyList<Diagnostic> diagnostics)
    {
        if (expected is null)
        {
            return [];
        }

        // A misspelt key must not make a case that cannot fail.
        if (expected.Count == 0 || expected.Any(entry => !ExpectKeys.Contains(entry.Key)))
        {
            throw new InvalidDataException($"'expect' takes {Prose.List(ExpectKeys, "or")}");
        }

        bool shouldCompile = expected[Compiles] != false;
        if (shouldCompile != actual[Compiles].AsBool())
        {
            return shouldCompile
                ? diagnostics.SelectMany(diagnostic => diagnostic.ToString().Split('\n'))
                    .Prepend("the rule does not compile:")
                : ["the rule compiles, and should not"];
        }

        ValueMap outcome = expected.DeepCopy();
        outcome.Remove(Compiles);
        return outcome.Count == 0 ? [] : driver.Compare(outcome, actual);
    }
}
