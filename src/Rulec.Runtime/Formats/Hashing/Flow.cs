using System.Buffers.Binary;
using System.Security.Cryptography;
using Rulec.Runtime.Net;

namespace Rulec.Runtime.Formats;

/// <summary>The numbers of the protocols that rules name.</summary>
internal enum IpProtocol : byte
{
    Icmp = 1,
    Tcp = 6,
    Udp = 17,
    Rsvp = 46,
    Icmp6 = 58,
    Sctp = 132,
}

/// <summary>A network flow, as version 1 of the Community ID specification hashes it.</summary>
internal readonly record struct Flow(
    IpProtocol Protocol, IpAddress Source, IpAddress Destination, (ushort Source, ushort Destination)? Ports)
{
    private const int AddressLength = 16;
    private const int MaxLength = (2 * AddressLength) + (4 * sizeof(ushort));

    /// <summary>Whether no flow goes the other way, so that the ends keep their order.</summary>
    public bool IsOneWay { get; init; }

    private bool IsOrdered => (Source.IsV6, Source.Bits, Ports?.Source)
        .CompareTo((Destination.IsV6, Destination.Bits, Ports?.Destination)) <= 0;

    /// <summary>A port or a seed, which must fit in 16 bits.</summary>
    public static ushort ToField(long number, string what, ErrorSink errors) => number is >= 0 and <= ushort.MaxValue
        ? (ushort)number
        : errors.Fail<ushort>($"{what} must be from 0 to {ushort.MaxValue}");

    /// <summary>The text that is the same for both directions of the flow.</summary>
    public string CommunityId(ushort seed)
    {
        Flow flow = this with { Source = Source.Unmapped, Destination = Destination.Unmapped };
        return (IsOneWay || flow.IsOrdered ? flow : flow.Reverse()).Hash(seed);
    }

    private static void Append(ref Span<byte> free, ushort number)
    {
        BinaryPrimitives.WriteUInt16BigEndian(free, number);
        free = free[sizeof(ushort)..];
    }

    private static void Append(ref Span<byte> free, IpAddress address)
    {
        if (address.IsV6)
        {
            BinaryPrimitives.WriteUInt128BigEndian(free, address.Bits);
        }
        else
        {
            BinaryPrimitives.WriteUInt32BigEndian(free, (uint)address.Bits);
        }

        free = free[(address.IsV6 ? AddressLength : sizeof(uint))..];
    }

    private Flow Reverse() =>
        new(Protocol, Destination, Source, Ports is { } ports ? (ports.Destination, ports.Source) : null);

    private string Hash(ushort seed)
    {
        Span<byte> tuple = stackalloc byte[MaxLength];
        Span<byte> free = tuple;
        Append(ref free, seed);
        Append(ref free, Source);
        Append(ref free, Destination);

        // A byte of padding follows the protocol.
        Append(ref free, (ushort)((int)Protocol << 8));
        if (Ports is { } ports)
        {
            Append(ref free, ports.Source);
            Append(ref free, ports.Destination);
        }

        Span<byte> digest = stackalloc byte[SHA1.HashSizeInBytes];
        Digests.Sha1(tuple[..^free.Length], digest);
        return "1:" + Convert.ToBase64String(digest);
    }
}
