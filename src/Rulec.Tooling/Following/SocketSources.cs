using System.Net;
using System.Net.Sockets;

namespace Rulec.Tooling.Following;

/// <summary>
/// The sockets that logs are sent to. They are read on the follower's thread, so a sender that is faster than the
/// programs waits, and no queue grows.
/// </summary>
internal sealed class SocketSources(TimeProvider clock) : IDisposable
{
    /// <summary>Further connections wait to be accepted.</summary>
    public const int MaxConnections = 1024;

    // More than any datagram that the system's usual limits allow.
    private const int BufferSize = 256 * 1024;

    // The system grants no more than its own limit.
    private const int DatagramRoom = 8 * 1024 * 1024;

    private readonly Dictionary<Socket, Log> _listeners = [];
    private readonly Dictionary<Socket, SocketSource> _sources = [];

    // After a failure to accept, such as for want of descriptors, a listener stays ready, and must not be spun on.
    private bool _isAccepting = true;

    public bool IsEmpty => _listeners.Count + _sources.Count == 0;

    private byte[] Buffer => field ??= new byte[BufferSize];

    /// <inheritdoc cref="LogFollower.Listen"/>
    public EndPoint Listen(SocketName name, Log log)
    {
        EndPoint endPoint = name.Claim();
        Socket socket = name.Create(endPoint);
        try
        {
            socket.Blocking = false;
            if (endPoint.AddressFamily == AddressFamily.InterNetworkV6)
            {
                socket.DualMode = true;
            }

            socket.Bind(endPoint);
            if (name.Type == SocketType.Dgram)
            {
                socket.ReceiveBufferSize = DatagramRoom;
                _sources.Add(socket, new SocketSource(socket, log, clock));
            }
            else
            {
                socket.Listen();
                _listeners.Add(socket, log);
            }

            return socket.LocalEndPoint!;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Reads what has arrived, and does what is due now and then.</summary>
    public void Poll()
    {
        _isAccepting = true;
        Read(TimeSpan.Zero);
        foreach (SocketSource source in _sources.Values)
        {
            source.Tend();
        }
    }

    /// <summary>Waits until something arrives or the time is up, and reads it. Says whether anything did.</summary>
    public bool Read(TimeSpan timeout)
    {
        List<Socket> ready = [.. _sources.Keys];
        ready.AddRange(_isAccepting && _sources.Count < MaxConnections ? _listeners.Keys : []);
        if (ready.Count == 0)
        {
            Thread.Sleep(timeout);
            return false;
        }

        Socket.Select(ready, checkWrite: null, checkError: null, timeout);
        foreach (Socket socket in ready)
        {
            if (_listeners.TryGetValue(socket, out Log? log))
            {
                Accept(socket, log);
            }
            else if (!_sources[socket].Read(Buffer))
            {
                _sources.Remove(socket);
                socket.Dispose();
            }
        }

        return ready.Count > 0 && _isAccepting;
    }

    /// <inheritdoc cref="LogFollower.Flush"/>
    public void Flush()
    {
        foreach (SocketSource source in _sources.Values)
        {
            source.Lines.Flush();
        }
    }

    /// <summary>Closes the sockets, which removes their files.</summary>
    public void Dispose()
    {
        foreach (Socket socket in _listeners.Keys.Concat(_sources.Keys))
        {
            socket.Dispose();
        }
    }

    private void Accept(Socket listener, Log log)
    {
        try
        {
            Socket connection = listener.Accept();
            _sources.Add(connection, new SocketSource(connection, log, clock));
            connection.Blocking = false;

            // A sender that vanishes must not keep its place for ever.
            connection.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, optionValue: true);
            if (_sources.Count == MaxConnections)
            {
                log.Fail("it has as many connections as it can take, so further ones wait");
            }
        }
        catch (SocketException exception)
        {
            if (exception.SocketErrorCode is not (SocketError.WouldBlock or SocketError.ConnectionAborted))
            {
                _isAccepting = false;
                log.Fail($"cannot accept a connection: {exception.Message}");
            }
        }
    }
}
