using System.CommandLine;
using Rulec.Compiling;
using Rulec.Dialects.Tql;

namespace Rulec.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private const string Sarif = "sarif";

    private readonly Argument<string[]> _rules =
        PathArguments.Many("RULES", "The rule files, or folders to search for them.", ArgumentArity.OneOrMore);

    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "How to print the diagnostics. By default, as text on standard error.",
    }.AcceptOnlyFromAmong("text", Sarif);

    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public CheckCommand(Terminal terminal)
        : base("check", "Compile rules, and print every diagnostic.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this);
        Add(_rules);
        Add(_format);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        bool printsSarif = parsed.GetValue(_format) == Sarif;
        CompileOptions options = _options.Read(parsed);
        PackageFolders packages = _options.CreatePackageReader(parsed);
        List<Diagnostic> all = [];
        bool isComplete = true;
        foreach (IReadOnlyList<Diagnostic>? diagnostics in
            parsed.GetRequiredValue(_rules).SelectMany(path => Check(path, options, packages, parsed)))
        {
            isComplete &= diagnostics is not null;
            all.AddRange(diagnostics ?? []);
            if (!printsSarif)
            {
                RuleFile.Print(diagnostics ?? [], _terminal);
            }
        }

        if (printsSarif)
        {
            _terminal.RawText.WriteLine(SarifLog.Write(all, isComplete));
            _terminal.RawText.Flush();
        }

        return isComplete && all.TrueForAll(found => found.Severity != Severity.Error)
            ? ExitStatus.Done
            : ExitStatus.Failed;
    }

    /// <summary>The diagnostics of each file that a path stands for, or null after saying why not.</summary>
    private IEnumerable<IReadOnlyList<Diagnostic>?> Check(
        string path, CompileOptions options, PackageFolders packages, ParseResult parsed)
    {
        bool isFolder = Directory.Exists(path);
        string[] files = isFolder ? [.. RuleFolder.Find(path)] : [path];

        // The packages of a library call one another.
        IEnumerable<string> neighbours = files.Where(file => isFolder && Languages.ForFile(file) == Dialect.Tql);
        options = options with { Packages = neighbours.Aggregate(options.Packages, packages.AddOwn) };
        bool hasRules = false;
        foreach (string file in files)
        {
            string? text = RuleFile.Read(file, options.Limits, _terminal, _options.ReadEncoding(parsed));
            if (text is null || !isFolder || RuleFolder.HoldsRules(file, text))
            {
                hasRules = true;
                yield return text is null
                    ? null
                    : RuleFile.Check(text, packages.WithOwn(options with { FileName = file }, file, text));
            }
        }

        if (!hasRules)
        {
            _terminal.Error.WriteLine($"{path}: error: the folder has no rule files");
            yield return null;
        }
    }
}
