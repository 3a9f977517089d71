using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using Rulec.Runtime.Net;

namespace Rulec.Runtime.Values;

/// <summary>What a value of kind <see cref="ValueKind.IP"/> holds. IPv4 is kept in its IPv4-mapped IPv6 form.</summary>
internal sealed record IPValue(UInt128 Bits)
{
    /// <summary>How many bits come before an IPv4 address in its mapped form.</summary>
    public const int V4Offset = 96;

    private const int V4Width = 32;
    private const int ByteCount = 16;
    private const uint V4Prefix = 0xFFFF;

    public bool IsV4 => Bits >> V4Width == V4Prefix;

    public static IPValue Of(Value value) => (IPValue)value.Reference!;

    public static IPValue From(IpAddress address) =>
        new(address.IsV6 ? address.Bits : ((UInt128)V4Prefix << V4Width) | address.Bits);

    public static IPValue From(IPAddress address) =>
        new(BinaryPrimitives.ReadUInt128BigEndian(address.MapToIPv6().GetAddressBytes()));

    public static bool TryParse(ReadOnlySpan<char> text, [NotNullWhen(true)] out IPValue? address)
    {
        address = IpAddress.TryParse(text, out IpAddress parsed) ? From(parsed) : null;
        return address is not null;
    }

    public Value ToValue() => new(this, ValueKind.IP);

    public IPAddress ToAddress()
    {
        Span<byte> bytes = stackalloc byte[ByteCount];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, Bits);
        return new IPAddress(IsV4 ? bytes[^sizeof(uint)..] : bytes);
    }

    public override string ToString() => ToAddress().ToString();
}
