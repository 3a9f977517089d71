using Rulec.Cli;
using Rulec.Cli.Commands;
using Rulec.Tooling.Running;

if (args is [RunCommand.Word, ..])
{
    HeadStart.Begin();
}

return RulecCommand.Invoke(args, Terminal.OfProcess());
