using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using Rulec.Runtime.Net;

namespace Rulec.Runtime.Values;

/// <summary>What a value of kind <see cref="ValueKind.IP"/> holds. IPv4 is kept in its IPv4-mapped IPv6 form.</summary>
internal sealed record IPValue(UInt128 Bits)
{
    private const int ByteCount = 16;

    public IpAddress Address => new(Bits, IsV6: true);

    public bool IsV4 => Address.IsMapped;

    public static IPValue Of(Value value) => (IPValue)value.Reference!;

    public static IPValue From(IpAddress address) => new(address.Mapped.Bits);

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
