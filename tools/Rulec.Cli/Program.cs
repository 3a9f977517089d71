using Rulec.Cli;

return RulecCommand.Invoke(args, Terminal.OfProcess());
