using System.Runtime.InteropServices;
using Rulec.Server;
using Rulec.Tooling.Running;

using var stopping = new CancellationTokenSource();
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Drain);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Drain);
var output = new StreamWriter(StandardOutput.Open()) { AutoFlush = true };
return await ServerCommand.RunAsync(args, output, Console.Error, stopping.Token);

// A second signal ends the process at once.
void Drain(PosixSignalContext signal)
{
    signal.Cancel = !stopping.IsCancellationRequested;
    _ = stopping.CancelAsync();
}
