using Rulec.Cli;
using Rulec.Running;

if (args is ["run", ..])
{
    WarmUp.Start();
}

return RulecCommand.Invoke(args, Terminal.OfProcess());
