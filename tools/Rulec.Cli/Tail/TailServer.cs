using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Rulec.Cli.Web;
using Rulec.Diagnostics;
using Rulec.Files;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

/// <summary>Follows the logs, serves the pages and pushes the metrics, until a signal ends it.</summary>
internal static class TailServer
{
    /// <summary>Keeps the signals that mtail outlives from ending the process, even while programs compile.</summary>
    public static void IgnoreUserSignals()
    {
        if (OperatingSystem.IsLinux())
        {
            Linux.IgnoreUserSignals();
        }
    }

    /// <summary>
    /// Gives false if it could not start, or could not push what it had read from an input that ended.
    /// </summary>
    public static bool Run(ProgramSet programs, TailFlags flags, TextWriter log)
    {
        if (!OperatingSystem.IsLinux())
        {
            log.WriteLine("rulec: following logs needs Linux. -one_shot and -compile_only work here.");
            return false;
        }

        if (!WebFramework.TryEnable())
        {
            log.WriteLine($"rulec: serving metrics needs the ASP.NET Core {Environment.Version.Major} runtime.");
            return false;
        }

        return Serve(programs, flags, log);
    }

    // Compiling this may load the web server's types, so it must not be compiled with the check for them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SupportedOSPlatform("linux")]
    private static bool Serve(ProgramSet programs, TailFlags flags, TextWriter log)
    {
        using var follower = new LogFollower(flags.Options.Logs, programs, TimeProvider.System);
        using var loop = new TailLoop(programs, follower, flags.Options.PollInterval)
        {
            EndsWithInput = flags.EndsWithInput,
        };
        Linux.StopIgnoringHangUp();
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Reload);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);

        if (!flags.Options.Logs.Sockets.All(name => Receive(follower, name, log)))
        {
            return false;
        }

        // Once the port answers, every line that is written is counted.
        follower.Poll();
        log.WriteLine($"rulec: following {Prose.Count(follower.Logs.Count(found => found.Exists), "log")}");
        using WebServer? server = Listen(flags, new TailPages(programs, follower, flags), log);
        if (server is null)
        {
            return false;
        }

        using var pusher = new Pusher(programs, flags.Options, log, TimeProvider.System);
        string unread = loop.Run() ? "" : "; the logs grew too fast to be read to their ends";
        bool isPushed = pusher.Finish();
        log.WriteLine($"rulec: stopped after {Prose.Count(programs.Lines, "line")}{unread}");
        return isPushed || !flags.EndsWithInput;

        void Reload(PosixSignalContext signal)
        {
            signal.Cancel = true;
            loop.RequestReload();
        }

        // A second signal ends the process at once.
        void Stop(PosixSignalContext signal) => signal.Cancel = loop.RequestStop();
    }

    private static bool Receive(LogFollower follower, SocketName name, TextWriter log)
    {
        try
        {
            log.WriteLine($"rulec: receiving lines on {name.Scheme}://{follower.Listen(name)}");
            return true;
        }
        catch (Exception exception) when (IsUnusableAddress(exception))
        {
            log.WriteLine($"rulec: cannot receive lines on {name}: {Explain(exception, name)}");
            return false;
        }
    }

    private static WebServer? Listen(TailFlags flags, TailPages pages, TextWriter log)
    {
        string host = flags.Address.Length > 0 ? flags.Address : IPAddress.Loopback.ToString();
        try
        {
            EndPoint endPoint = flags.UnixSocket?.Claim() ?? new IPEndPoint(SocketName.Resolve(host), flags.Port);
            var server = new WebServer(endPoint, pages.ServeAsync);
            bool isDefault = flags is { UnixSocket: null, Address: "" };
            string url = flags.UnixSocket?.ToString() ?? $"http://{server.EndPoint}";
            log.WriteLine($"rulec: listening on {url}{(isDefault ? " (loopback only)" : "")}");
            if (isDefault)
            {
                log.WriteLine(
                    "rulec: warning: only this machine can scrape the metrics. For other hosts and from outside a "
                    + "container, add -address 0.0.0.0, which is mtail's default.");
            }

            return server;
        }
        catch (Exception exception) when (IsUnusableAddress(exception))
        {
            string place = flags.UnixSocket?.ToString() ?? FormattableString.Invariant($"{host} port {flags.Port}");
            log.WriteLine($"rulec: cannot listen on {place}: {Explain(exception, flags.UnixSocket)}");
            return null;
        }
    }

    private static bool IsUnusableAddress(Exception exception) =>
        exception is SocketException or ArgumentException || FileErrors.IsUnreadable(exception);

    // .NET words a missing folder as an address that cannot be assigned.
    private static string Explain(Exception exception, SocketName? name) => exception.GetBaseException() switch
    {
        SocketException { SocketErrorCode: SocketError.AddressNotAvailable } when name is { IsPath: true } =>
            "its folder does not exist",
        var cause => cause.Message,
    };
}
