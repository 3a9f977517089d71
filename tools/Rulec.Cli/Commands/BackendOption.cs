using System.CommandLine;

namespace Rulec.Cli.Commands;

internal sealed class BackendOption : Option<string>
{
    public BackendOption()
        : base("--backend")
    {
        Description = "How rules run. By default, as IL.";
        this.AcceptOnlyFromAmong("il", "interpreter");
    }

    public Backend Read(ParseResult parsed) =>
        parsed.GetValue(this) == "interpreter" ? Backend.Interpreter : Backend.IL;
}
