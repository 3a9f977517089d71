namespace Rulec.Runtime.Otlp;

/// <summary>
/// How to check and pass a scalar in protobuf from the byte after its tag, where that tag is one byte. The default
/// accepts nothing.
/// </summary>
/// <param name="Bit">That of the field.</param>
/// <param name="Least">The lowest such byte that will do.</param>
/// <param name="Choices">How many will, from that one on.</param>
/// <param name="FixedLength">The length of the field, but for any content that the byte counts.</param>
/// <param name="LengthMask">All ones if the byte is a length, and otherwise 0.</param>
internal readonly record struct Glance(uint Bit, byte Least, ushort Choices, byte FixedLength, byte LengthMask)
{
    /// <summary>Tags and varints below this are one byte.</summary>
    public const int OneByteLimit = 0x80;

    private const ushort AnyByte = 0x100;

    public static Glance Of(MessageField field) => field switch
    {
        { IsRepeated: true } or { Type: FieldType.Message } => default,
        { IdLength: > 0 } => new(field.Bit, (byte)field.IdLength, Choices: 1, FixedLength: 2, byte.MaxValue),
        { WireType: WireType.Delimited } => new(field.Bit, 0, OneByteLimit, FixedLength: 2, byte.MaxValue),
        { WireType: WireType.Varint } => new(field.Bit, 0, OneByteLimit, FixedLength: 2, 0),
        { WireType: WireType.Fixed32 } => new(field.Bit, 0, AnyByte, 1 + sizeof(int), 0),
        _ => new(field.Bit, 0, AnyByte, 1 + sizeof(long), 0),
    };

    public bool Accepts(byte next) => (uint)(next - Least) < Choices;

    public int LengthFor(byte next) => FixedLength + (next & LengthMask);
}
