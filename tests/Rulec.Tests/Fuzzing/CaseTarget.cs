using System.Text;
using Rulec.Files;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Input;

namespace Rulec.Tests.Fuzzing;

/// <summary>Reads a case file, and runs its cases.</summary>
internal sealed class CaseTarget : FuzzTarget
{
    public override IEnumerable<string> Seeds => Corpus.Cases.Select(ruleCase => ruleCase.Fields.ToString());

    public override IEnumerable<string> Words =>
        from key in new[]
        {
            "id", "dialect", "source", "input", "options", "expect", "compiles", "values", "metrics", "otlp", "error",
            "tql", "$error", "context", "kind", "error_mode", "timezone", "year", "timestamps", "tags", "metadata",
        }
        select $"\"{key}\"";

    public override IEnumerable<string> Operands => new ReaderTarget().Operands;

    public override bool Run(string input) => Run(Encoding.UTF8.GetBytes(input));

    public override bool Run(byte[] input)
    {
        List<RuleCase> cases;
        try
        {
            using LineReader reader = CaseFile.OpenStrictly(new InputSource("cases", () => new MemoryStream(input)));
            cases = CaseFile.Read(reader);
        }
        catch (InvalidDataException)
        {
            return false;
        }

        // A made-up path could name any file of the machine.
        cases.RemoveAll(ruleCase => !ruleCase.Fields["source_file"].IsNull || !ruleCase.Fields["input_file"].IsNull);
        List<CaseResult> results = cases.ConvertAll(ruleCase => CaseRunner.Run(ruleCase, Backend.Interpreter));

        // The runner turns an exception into a line of its report.
        string? crash = results.SelectMany(result => result.Differences)
            .FirstOrDefault(line => line.StartsWith("internal error", StringComparison.Ordinal));
        return crash is null ? results.Exists(result => result.Actual.Count > 0) : throw new AssertionException(crash);
    }
}
