using System.Net.Sockets;
using Rulec.Diagnostics;

namespace Rulec.Tooling.Following;

/// <summary>One connection of a log, or the socket that takes all its datagrams.</summary>
internal sealed class SocketSource(Socket socket, Log log, TimeProvider clock)
{
    // One busy sender must not keep the others waiting.
    private const int BytesPerTurn = 1024 * 1024;
    private const int LeastCountedBytes = 128;

    // A syslog message starts with its priority, from <0> to <191>.
    private const int LongestPriority = 5;

    private long _lastActive;
    private uint _drops;

    public LineAssembler Lines { get; } = new(log);

    private bool TakesDatagrams => socket.SocketType == SocketType.Dgram;

    /// <summary>Reads some of what has arrived. Gives false at the end of a connection.</summary>
    public bool Read(byte[] buffer)
    {
        _lastActive = clock.GetTimestamp();
        for (int total = 0; total < BytesPerTurn;)
        {
            int count = socket.Receive(buffer, SocketFlags.None, out SocketError error);
            if (error == SocketError.WouldBlock)
            {
                break;
            }

            if (error is not (SocketError.Success or SocketError.ConnectionReset))
            {
                log.Fail($"cannot be read: {new SocketException((int)error).Message}");
            }

            if (count == 0 && !TakesDatagrams)
            {
                Lines.Flush();
                return false;
            }

            Add(buffer.AsSpan(0, count));
            total += Math.Max(count, LeastCountedBytes);
        }

        return true;
    }

    /// <summary>Datagrams have no end that would finish a line, and nothing tells their sender of a loss.</summary>
    public void Tend()
    {
        if (!TakesDatagrams)
        {
            return;
        }

        if (clock.GetElapsedTime(_lastActive) > LogFollower.FlushAfter)
        {
            Lines.Flush();
        }

        uint drops = Linux.DropsOf(socket);
        if (drops != _drops)
        {
            log.Fail($"lost {Prose.Count(drops - _drops, "datagram")} that came too fast");
            _drops = drops;
        }
    }

    private static bool IsSyslogMessage(ReadOnlySpan<byte> datagram)
    {
        int close = datagram[..Math.Min(datagram.Length, LongestPriority)].IndexOf((byte)'>');
        return close > 1
            && datagram[0] == '<'
            && !datagram[1..close].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            && !datagram.Contains((byte)'\n');
    }

    // A line may go on in the next datagram. Syslog, though, sends one message in each, with no line break.
    private void Add(ReadOnlySpan<byte> bytes)
    {
        bool isWhole = TakesDatagrams && !Lines.HasUnfinished && IsSyslogMessage(bytes);
        Lines.Add(bytes);
        if (isWhole)
        {
            Lines.Flush();
        }
    }
}
