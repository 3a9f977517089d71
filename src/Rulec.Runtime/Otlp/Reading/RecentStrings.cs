using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace Rulec.Runtime.Otlp;

/// <summary>The short texts that came lately, as names and routes do, so that they need no new string.</summary>
internal sealed class RecentStrings
{
    private const int SlotBits = 7;
    private const int MaxLength = 48;

    // Odd, and with no pattern in its bits: 2^64 divided by the golden ratio.
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly (string? Text, int Length)[] _slots = new (string?, int)[1 << SlotBits];
    private readonly byte[] _bytes = new byte[MaxLength << SlotBits];

    public string? Find(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > MaxLength)
        {
            return null;
        }

        int slot = SlotOf(utf8);
        (string? text, int length) = _slots[slot];
        return utf8.SequenceEqual(_bytes.AsSpan(slot * MaxLength, length)) ? text : null;
    }

    /// <summary>Decodes a text, and remembers it if it is short.</summary>
    public string Add(ReadOnlySpan<byte> utf8)
    {
        string text = Encoding.UTF8.GetString(utf8);
        if (utf8.Length <= MaxLength)
        {
            int slot = SlotOf(utf8);
            _slots[slot] = (text, utf8.Length);
            utf8.CopyTo(_bytes.AsSpan(slot * MaxLength));
        }

        return text;
    }

    // A collision costs one allocation, so the hash looks only at the length and the two ends.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SlotOf(ReadOnlySpan<byte> text)
    {
        ulong hash = (ulong)text.Length;
        if (text.Length >= sizeof(ulong))
        {
            hash = (hash ^ BinaryPrimitives.ReadUInt64LittleEndian(text)) * Multiplier;
            hash ^= BinaryPrimitives.ReadUInt64LittleEndian(text[^sizeof(ulong)..]);
        }
        else
        {
            foreach (byte next in text)
            {
                hash = (hash << 8) | next;
            }
        }

        return (int)((hash * Multiplier) >> (64 - SlotBits));
    }
}
