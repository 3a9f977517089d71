using System.Buffers.Binary;
using System.Text;

namespace Rulec.Runtime.Otlp;

/// <summary>Decodes UTF-8, and makes no new string for a short text that came lately, as names and routes do.</summary>
internal sealed class RecentStrings
{
    private const int SlotBits = 8;
    private const int MaxLength = 64;

    // Odd, and with no pattern in its bits: 2^64 divided by the golden ratio.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly string?[] _slots = new string?[1 << SlotBits];

    public string Decode(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > MaxLength)
        {
            return Encoding.UTF8.GetString(utf8);
        }

        ref string? slot = ref _slots[HashOf(utf8) >> (64 - SlotBits)];
        return slot is { } recent && Ascii.Equals(utf8, recent) ? recent : slot = Encoding.UTF8.GetString(utf8);
    }

    // A collision costs one allocation, so the hash need not resist an attacker.
    private static ulong HashOf(ReadOnlySpan<byte> text)
    {
        ulong hash = (ulong)text.Length;
        for (; text.Length >= sizeof(ulong); text = text[sizeof(ulong)..])
        {
            hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text)) * Multiplier;
        }

        ulong rest = 0;
        foreach (byte next in text)
        {
            rest = (rest << 8) | next;
        }

        return (hash ^ rest) * Multiplier;
    }
}
