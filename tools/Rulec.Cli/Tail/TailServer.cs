using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;
using Rulec.Cli.Web;
using Rulec.Diagnostics;
using Rulec.Tooling.Following;
using Rulec.Tooling.Tailing;

namespace Rulec.Cli.Tail;

/// <summary>Follows the logs and serves the pages, until a signal ends it.</summary>
internal static class TailServer
{
    // Half a surrogate pair in a label is replaced, where a writer's default encoding would throw.
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Gives false if it could not start.</summary>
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
        using var loop = new TailLoop(programs, follower, flags.Options.PollInterval);
        Linux.StopIgnoringHangUp();
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Reload);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);

        // Once the port answers, every line that is written is counted.
        follower.Poll();
        log.WriteLine($"rulec: following {Prose.Count(follower.Logs.Count(found => found.Exists), "log")}");
        using WebServer? server = Listen(flags, PagesOf(programs, follower, flags.Options), log);
        if (server is null)
        {
            return false;
        }

        string unread = loop.Run() ? "" : "; the logs grew too fast to be read to their ends";
        log.WriteLine($"rulec: stopped after {Prose.Count(programs.Lines, "line")}{unread}");
        return true;

        void Reload(PosixSignalContext signal)
        {
            signal.Cancel = true;
            loop.RequestReload();
        }

        // A second signal ends the process at once.
        void Stop(PosixSignalContext signal) => signal.Cancel = loop.RequestStop();
    }

    private static Dictionary<string, Page> PagesOf(
        ProgramSet programs, LogFollower follower, TailOptions options) => new()
        {
            ["/"] = TextPage("text/html", writer => new StatusPage(writer).Write(programs, follower.Logs)),
            ["/json"] = new Page("application/json", body => JsonExport.WriteList(programs, body)),
            ["/metrics"] = TextPage("text/plain; version=0.0.4", writer =>
            {
                var export = new PrometheusExport(programs, options, writer);
                export.WriteProgramMetrics();
                export.WriteOwnMetrics(follower.Logs);
            }),
        };

    private static Page TextPage(string mediaType, Action<TextWriter> write) =>
        new($"{mediaType}; charset=utf-8", body =>
        {
            using var writer = new StreamWriter(body, Utf8, leaveOpen: true);
            write(writer);
        });

    private static WebServer? Listen(TailFlags flags, Dictionary<string, Page> pages, TextWriter log)
    {
        string host = flags.Address.Length > 0 ? flags.Address : IPAddress.Loopback.ToString();
        try
        {
            var server = new WebServer(new IPEndPoint(Resolve(host), flags.Port), Page.Serve(pages));
            string reach = flags.Address.Length > 0 ? "" : " (loopback only; other hosts need -address)";
            log.WriteLine($"rulec: listening on http://{server.EndPoint}{reach}");
            return server;
        }
        catch (Exception exception) when (exception is IOException or SocketException or ArgumentException)
        {
            string reason = exception.GetBaseException().Message;
            log.WriteLine(FormattableString.Invariant($"rulec: cannot listen on {host} port {flags.Port}: {reason}"));
            return null;
        }
    }

    // Like Go, this takes a name's first IPv4 address if it has one.
    private static IPAddress Resolve(string host) => IPAddress.TryParse(host, out IPAddress? address)
        ? address
        : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).First();
}
