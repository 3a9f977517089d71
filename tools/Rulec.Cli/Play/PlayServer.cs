using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rulec.Cli.Web;

namespace Rulec.Cli.Play;

/// <summary>Serves the page on loopback, until a signal ends it.</summary>
internal static class PlayServer
{
    /// <summary>Gives false if it could not start.</summary>
    public static bool Run(PageFiles files, IReadOnlyList<Start> starts, int port, bool opensBrowser, TextWriter log)
    {
        if (!WebFramework.TryEnable())
        {
            log.WriteLine($"rulec: the page needs the ASP.NET Core {Environment.Version.Major} runtime.");
            return false;
        }

        return Serve(files, starts, port, opensBrowser, log);
    }

    // Compiling this loads the web server's types, so it must not be compiled with the check for them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Serve(PageFiles files, IReadOnlyList<Start> starts, int port, bool opensBrowser, TextWriter log)
    {
        using var stopping = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var site = new Site(files, new Api(starts), stopping.Token);
        using WebServer? server = Listen(site, port, log);
        if (server is null)
        {
            return false;
        }

        string address = $"http://{server.EndPoint}/";
        log.WriteLine($"rulec: listening on {address} (press Ctrl+C to stop)");
        if (opensBrowser)
        {
            OpenBrowser(address, log);
        }

        stopping.Token.WaitHandle.WaitOne();
        return true;

        // A second signal ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stopping.IsCancellationRequested;
            stopping.Cancel();
        }
    }

    private static WebServer? Listen(Site site, int port, TextWriter log)
    {
        try
        {
            return new WebServer(new IPEndPoint(IPAddress.Loopback, port), site.Respond);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            string reason = exception.GetBaseException().Message;
            log.WriteLine(FormattableString.Invariant($"rulec: cannot listen on port {port}: {reason}"));
            return null;
        }
    }

    private static void OpenBrowser(string address, TextWriter log)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            log.WriteLine("rulec: no browser could be started, so open that address yourself.");
        }
    }
}
