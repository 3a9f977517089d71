using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Tailing;

/// <summary>Stands in for a server of metrics, and keeps each datagram, or all that came on each connection.</summary>
internal sealed class Sink : IDisposable
{
    private readonly Socket _socket;
    private readonly ConcurrentQueue<string> _received = [];

    /// <param name="scheme">That of a <see cref="SocketName"/>.</param>
    /// <param name="path">The socket file. Without one, it takes a free port on loopback.</param>
    public Sink(string scheme, string? path = null)
    {
        var name = new SocketName(scheme, path ?? "127.0.0.1:0");
        _socket = name.Create(name.EndPoint);
        _socket.Bind(name.EndPoint);
        Name = new SocketName(scheme, path ?? ((IPEndPoint)_socket.LocalEndPoint!).ToString());
        if (name.Type == SocketType.Stream)
        {
            _socket.Listen();
        }

        new Thread(Run) { IsBackground = true }.Start();
    }

    public SocketName Name { get; }

    /// <summary>What it answers to each line of a connection, if anything.</summary>
    public string? Answer { get; init; }

    public string[] Received => [.. _received];

    public void Dispose() => _socket.Dispose();

    private void Run()
    {
        byte[] buffer = new byte[64 * 1024];
        try
        {
            while (true)
            {
                _received.Enqueue(_socket.SocketType == SocketType.Dgram
                    ? Encoding.UTF8.GetString(buffer, 0, _socket.Receive(buffer))
                    : Converse(_socket.Accept()));
            }
        }
        catch (Exception exception) when (exception is SocketException or ObjectDisposedException or IOException)
        {
            // It was disposed, or its client was.
        }
    }

    private string Converse(Socket connection)
    {
        using var reader = new StreamReader(new NetworkStream(connection, ownsSocket: true));
        var text = new StringBuilder();
        while (reader.ReadLine() is { } line)
        {
            text.Append(line).Append('\n');
            if (Answer is not null)
            {
                connection.Send(Encoding.UTF8.GetBytes(Answer + "\n"));
            }
        }

        return text.ToString();
    }
}
