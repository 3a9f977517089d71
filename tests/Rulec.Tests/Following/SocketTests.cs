using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

internal sealed class SocketTests : FollowerFixture
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private SocketName _name = null!;
    private EndPoint _endPoint = null!;

    [Test]
    public void LinesArriveInAnyPieces([Values("tcp", "udp", "unix", "unixgram")] string scheme)
    {
        Listen(scheme);
        using Socket sender = Connect();
        Send(sender, "one\ntw", "", "o\r\n", "three\n");

        ExpectSoon("one", "two", "three");
        Assert.That(Follower.Logs.Single(log => log.IsStream).Name, Is.EqualTo(_name.Address));
        Assert.That(Notices, Is.Empty);
    }

    [Test]
    public void EachConnectionHasItsOwnLastLine([Values("tcp", "unix")] string scheme)
    {
        Listen(scheme);
        using Socket first = Connect();
        using Socket second = Connect();
        Send(first, "hal");
        Send(second, "other\nunfinished");
        ExpectSoon("other");

        Send(first, "f\n");
        ExpectSoon("half");
        second.Close();
        ExpectSoon("unfinished");
    }

    [Test]
    public void ASyslogMessageNeedsNoLineBreakAndAnyOtherTextEndsInSilence()
    {
        Listen("unixgram");
        using Socket sender = Connect();
        Send(sender, "<13>one", "<190>two", "<b>three");
        Expect("<13>one", "<190>two");

        WaitLongerThan(LogFollower.FlushAfter);
        Expect("<b>three");
    }

    [Test]
    public void ALossOfDatagramsIsReported()
    {
        const int Sent = 1000;
        Listen("udp");
        using Socket sender = Connect();
        Send(sender, [.. Enumerable.Repeat(new string('x', 60_000) + "\n", Sent)]);

        var time = Stopwatch.StartNew();
        int received = 0;
        while (Notices.Count == 0 && time.Elapsed < Patience)
        {
            received += Poll().Length;
        }

        Assert.That(received, Is.InRange(1, Sent - 1));
        Assert.That(Notices, Has.One.Matches<string>(notice => notice.Contains("datagrams that came too fast")));
    }

    [Test]
    public void ASocketFileIsTakenOverOnlyIfNobodyListensOnIt([Values("unix", "unixgram")] string scheme)
    {
        Listen(scheme);
        Assert.That(() => Follower.Listen(_name), Throws.TypeOf<SocketException>());

        // Under another name, the file outlives its socket.
        Rename("socket", "left");
        Follower.Sockets.Dispose();
        Rename("left", "socket");
        using (var next = new SocketSources(TimeProvider.System))
        {
            next.Listen(_name, new Log("next", this));
            Connect().Dispose();
        }

        Assert.That(File.Exists(_name.Address), Is.False);
    }

    [Test]
    public void AnyOtherFileIsLeftAlone()
    {
        Append("socket", "precious");
        Assert.That(() => Listen("unix"), Throws.TypeOf<SocketException>());
        Assert.That(File.ReadAllText(PathOf("socket")), Is.EqualTo("precious"));
    }

    private static void Send(Socket sender, params string[] pieces) =>
        Array.ForEach(pieces, piece => sender.Send(Encoding.UTF8.GetBytes(piece)));

    private void Listen(string scheme)
    {
        Follow();
        _name = new SocketName(scheme, scheme is "tcp" or "udp" ? "127.0.0.1:0" : PathOf("socket"));
        _endPoint = Follower.Listen(_name);
    }

    private Socket Connect()
    {
        Socket socket = _name.Create(_endPoint);
        socket.Connect(_endPoint);
        return socket;
    }

    private void ExpectSoon(params string[] lines)
    {
        var time = Stopwatch.StartNew();
        List<string> found = [.. Poll()];
        while (found.Count < lines.Length && time.Elapsed < Patience)
        {
            Follower.Sockets.Read(TimeSpan.FromSeconds(1));
            found.AddRange(Poll());
        }

        Assert.That(found, Is.EqualTo(lines));
    }
}
