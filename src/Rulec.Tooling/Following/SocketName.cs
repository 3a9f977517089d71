using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Rulec.Tooling.Following;

/// <summary>A socket as mtail names it. Its address is a path, or a host and a port.</summary>
internal sealed record SocketName
{
    public const string Tcp = "tcp";
    public const string Udp = "udp";
    public const string Unix = "unix";
    public const string UnixDatagram = "unixgram";

    private const string AfterScheme = "://";

    /// <exception cref="FormatException">The address is malformed.</exception>
    public SocketName(string scheme, string address)
    {
        (Scheme, Address) = (scheme, address);
        EndPoint = IsPath ? ReadPath(address) : ReadHostAndPort(address);
    }

    public string Scheme { get; }

    public string Address { get; }

    /// <summary>A host's name in it is not yet resolved.</summary>
    public EndPoint EndPoint { get; }

    public bool IsPath => Scheme is Unix or UnixDatagram;

    public SocketType Type => Scheme is Udp or UnixDatagram ? SocketType.Dgram : SocketType.Stream;

    /// <summary>The socket that a URL names, or null if its scheme is not that of one.</summary>
    /// <exception cref="FormatException">The address is malformed.</exception>
    public static SocketName? FromUrl(string url) =>
        url.Split(AfterScheme, count: 2) is [(Tcp or Udp or Unix or UnixDatagram) and var scheme, var address]
            ? new SocketName(scheme, address)
            : null;

    /// <summary>Like Go, this takes a name's first IPv4 address if it has one.</summary>
    /// <exception cref="SocketException">There is no such host.</exception>
    public static IPAddress Resolve(string host) =>
        IPAddress.TryParse(host, out IPAddress? address) ? address : Prefer(Dns.GetHostAddresses(host));

    /// <summary>Where to listen. A socket file that an earlier process left there is removed.</summary>
    /// <exception cref="SocketException">There is no such host.</exception>
    public EndPoint Claim()
    {
        if (IsPath && IsAbandoned())
        {
            File.Delete(Address);
        }

        return EndPoint is DnsEndPoint named ? new IPEndPoint(Resolve(named.Host), named.Port) : EndPoint;
    }

    /// <exception cref="SocketException">It cannot be reached.</exception>
    public async Task<Socket> ConnectAsync(CancellationToken cancel)
    {
        EndPoint target = EndPoint switch
        {
            DnsEndPoint named =>
                new IPEndPoint(Prefer(await Dns.GetHostAddressesAsync(named.Host, cancel)), named.Port),
            IPEndPoint any when any.Address.Equals(IPAddress.IPv6Any) => new IPEndPoint(IPAddress.Loopback, any.Port),
            _ => EndPoint,
        };
        Socket socket = Create(target);
        try
        {
            await socket.ConnectAsync(target, cancel);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public Socket Create(EndPoint endPoint) => new(endPoint.AddressFamily, Type, ProtocolType.Unspecified);

    public override string ToString() => $"{Scheme}{AfterScheme}{Address}";

    private static IPAddress Prefer(IPAddress[] addresses) =>
        addresses.MinBy(found => found.AddressFamily != AddressFamily.InterNetwork)
            ?? throw new SocketException((int)SocketError.HostNotFound);

    private static UnixDomainSocketEndPoint ReadPath(string path)
    {
        try
        {
            return new UnixDomainSocketEndPoint(path);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new FormatException("the path of a socket has from 1 to 107 bytes");
        }
    }

    // As in Go, no host means every interface to listen on, and this machine to send to.
    private static EndPoint ReadHostAndPort(string address)
    {
        int colon = address.LastIndexOf(':');
        ReadOnlySpan<char> digits = address.AsSpan(colon + 1).TrimEnd('/');
        string host = colon < 0 ? "" : address[..colon].Trim('[', ']');
        if (colon < 0
            || !ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port)
            || (host.Length > 0 && Uri.CheckHostName(host) == UriHostNameType.Unknown))
        {
            throw new FormatException("give a host and a port, as in 127.0.0.1:2003");
        }

        if (host.Length == 0)
        {
            return new IPEndPoint(Socket.OSSupportsIPv6 ? IPAddress.IPv6Any : IPAddress.Any, port);
        }

        return IPAddress.TryParse(host, out IPAddress? known)
            ? new IPEndPoint(known, port)
            : new DnsEndPoint(host, port);
    }

    private bool IsAbandoned()
    {
        if (Linux.StatusOf(Address) is not { Kind: FileKind.Socket })
        {
            return false;
        }

        // A datagram socket finds out whether anybody is there, without making a connection for them to accept.
        using var probe = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        try
        {
            probe.Connect(EndPoint);
            return false;
        }
        catch (SocketException exception)
        {
            return exception.SocketErrorCode == SocketError.ConnectionRefused;
        }
    }
}
