using System.CommandLine;
using Rulec.Collector;
using Rulec.Compiling;
using Rulec.Dialects.Tql;
using Rulec.Files;
using Rulec.Runtime.Text;
using Rulec.Tooling.Cases;
using Rulec.Tooling.Drivers;
using Rulec.Tooling.Running;

namespace Rulec.Cli.Commands;

internal sealed class TestCommand : Command
{
    private readonly Argument<string[]> _cases =
        PathArguments.Many(
            "CASES", "Case files, folders to search for *.jsonl, or BeTrace libraries.", ArgumentArity.OneOrMore);

    private readonly Option<bool> _json = new("--json") { Description = "Print one line of JSON for each case." };
    private readonly BackendOption _backend = new();
    private readonly PackageOption _packages = new();
    private readonly LimitOption _limits = new();
    private readonly EncodingOption _encoding = new();
    private readonly Terminal _terminal;

    public TestCommand(Terminal terminal)
        : base("test", "Run cases, and show a diff for each failure.")
    {
        _terminal = terminal;
        Add(_cases);
        Add(_backend);
        Add(_packages);
        Add(_limits);
        Add(_encoding);
        Add(_json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        ILookup<bool, string> byIsLibrary =
            parsed.GetRequiredValue(_cases).SelectMany(CaseFile.Find).ToLookup(CollectorFile.HasExtension);
        string[] paths = [.. byIsLibrary[false]];
        IEnumerable<InputSource> files = (paths.Length == 0 ? [] : _terminal.Inputs(paths))
            .Select(file => file with { Encoding = parsed.GetValue(_encoding), Limits = _limits.Read(parsed) });
        var session = new RunSession([.. files], Stream.Null, _terminal.Error);
        var folders = new PackageFolders(_limits.Read(parsed), parsed.GetValue(_encoding));
        var given = new CompileOptions { Backend = _backend.Read(parsed), Packages = _packages.Read(parsed, folders) };
        bool printsJson = parsed.GetValue(_json);
        (int passed, int failed) = (0, 0);
        IEnumerable<RuleCase> examples = byIsLibrary[true].SelectMany(path => ReadExamples(path, parsed, session));
        foreach (RuleCase ruleCase in session.OpenInputs().SelectMany(CaseFile.Read).Concat(examples))
        {
            CaseResult result = CaseRunner.Run(
                ruleCase,
                given with { Limits = ruleCase.Limits },
                (source, options, out diagnostics) =>
                    CaseRunner.Compile(source, folders.WithOwn(options, ruleCase.At.Name, source), out diagnostics));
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

    private IEnumerable<RuleCase> ReadExamples(string path, ParseResult parsed, RunSession session)
    {
        var options = new CompileOptions { FileName = path, Limits = _limits.Read(parsed) };
        string? text = RuleFile.Read(path, options.Limits, _terminal, parsed.GetValue(_encoding));
        if (text is null || LibraryCases.Read(Pipeline.Read(text, path), options.Limits) is not { } examples)
        {
            session.Fail($"{path}: error: expected a BeTrace library, which is YAML with a 'rules' list");
            return [];
        }

        IReadOnlyList<Diagnostic> diagnostics = RuleFile.Check(text, options);
        RuleFile.Print(diagnostics, _terminal);
        if (diagnostics.Any(found => found.Severity == Severity.Error))
        {
            session.Fail($"{path}: error: the library does not compile");
        }

        return examples;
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
