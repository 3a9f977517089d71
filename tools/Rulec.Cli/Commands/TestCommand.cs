using System.CommandLine;
using Rulec.Files;
using Rulec.Runtime.Text;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string[]> _cases =
        PathArguments.Many("CASES", "Case files, or folders to search for *.jsonl.", ArgumentArity.OneOrMore);

    private readonly Option<bool> _json = new("--json") { Description = "Print one line of JSON for each case." };
    private readonly BackendOption _backend = new();
    private readonly LimitOption _limits = new();
    private readonly EncodingOption _encoding = new();
    private readonly Terminal _terminal;

    public TestCommand(Terminal terminal)
        : base("test", "Run cases, and show a diff for each failure.")
    {
        _terminal = terminal;
        Add(_cases);
        Add(_backend);
        Add(_limits);
        Add(_encoding);
        Add(_json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = [.. parsed.GetRequiredValue(_cases).SelectMany(CaseFile.Find)];
        IEnumerable<InputSource> files = (paths.Length == 0 ? [] : _terminal.Inputs(paths))
            .Select(file => file with { Encoding = parsed.GetValue(_encoding), Limits = _limits.Read(parsed) });
        var session = new RunSession([.. files], Stream.Null, _terminal.Error);
        bool printsJson = parsed.GetValue(_json);
        (int passed, int failed) = (0, 0);
        foreach (RuleCase ruleCase in session.OpenInputs().SelectMany(CaseFile.Read))
        {
            CaseResult result = CaseRunner.Run(ruleCase, _backend.Read(parsed));
            (result.Passed ? ref passed : ref failed)++;
            if (printsJson)
            {
                _terminal.Text.WriteLine(
                    new ValueMap { ["id"] = ruleCase.Id, ["passed"] = result.Passed, ["actual"] = result.Actual });
            }

            Describe(ruleCase, result, printsJson ? _terminal.Error : _terminal.Text);
        }

        if (passed + failed == 0)
        {
            session.Fail("rulec: there are no cases.");
        }

        session.Complete();
        (printsJson ? _terminal.Error : _terminal.Text).WriteLine($"{passed} passed, {failed} failed");
        return failed == 0 && !session.HasFailed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static void Describe(RuleCase ruleCase, CaseResult result, TextWriter writer)
    {
        string id = ControlCharacters.Escape(ruleCase.Id);
        if (!result.Passed)
        {
            writer.WriteLine($"{ruleCase.At}: FAILED {id}");
            foreach (string line in result.Differences)
            {
                writer.WriteLine($"  {line}");
            }
        }
        else if (ruleCase.Expect is null)
        {
            writer.WriteLine($"{ruleCase.At}: {id} expects nothing, and gave {result.Actual}");
        }
    }
}
