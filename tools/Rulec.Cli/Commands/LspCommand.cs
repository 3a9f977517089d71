using System.CommandLine;
using Rulec.Cli.Lsp;

namespace Rulec.Cli.Commands;

internal sealed class LspCommand : Command
{
    private readonly Terminal _terminal;
    private readonly RuleOptions _options;

    public LspCommand(Terminal terminal)
        : base("lsp", "Serve an editor, with the Language Server Protocol on standard input and output.")
    {
        _terminal = terminal;
        _options = new RuleOptions(this, offersBackend: false);
        Add(new Option<bool>("--stdio") { Description = "Changes nothing. Some editors pass it to every server." });
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var packages =
            new PackageSearch(_options.ReadPackageFolders(parsed), () => _options.CreatePackageReader(parsed));
        var workspace = new Workspace(_options.Read(parsed), packages);
        return LanguageServer.RunAsync(_terminal, workspace).GetAwaiter().GetResult();
    }
}
