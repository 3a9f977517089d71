using System.Runtime.InteropServices;
using Rulec.Server;

using var stopping = new CancellationTokenSource();
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Drain);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Drain);
return await ServerCommand.RunAsync(args, Console.Out, Console.Error, stopping.Token);

// A second signal ends the process at once.
void Drain(PosixSignalContext signal)
{
    signal.Cancel = !stopping.IsCancellationRequested;
    _ = stopping.CancelAsync();
}
