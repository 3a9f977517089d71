using System.Text;

namespace Rulec.Runtime.Json;

/// <summary>
/// Gives the same string object for the same property name, which saves an allocation and lets a
/// <see cref="FieldKey"/> hit. A new name replaces whichever had its slot, so endless new names cost no memory.
/// </summary>
internal static class KeyPool
{
    private const int SlotBits = 12;
    private const int MaxNameLength = 64;

    private static readonly string?[] Slots = new string?[1 << SlotBits];

    /// <summary>The name as a string, or null if it is too long to keep or is not ASCII.</summary>
    public static string? Find(ReadOnlySpan<byte> name)
    {
        if (name.Length > MaxNameLength)
        {
            return null;
        }

        ref string? slot = ref Slots[SlotOf(name)];
        string? pooled = slot;
        if (pooled is not null && Ascii.Equals(name, pooled))
        {
            return pooled;
        }

        return Ascii.IsValid(name) ? slot = Encoding.ASCII.GetString(name) : null;
    }

    // FNV-1a. A collision costs one allocation, so the hash need not resist an attacker.
    private static uint SlotOf(ReadOnlySpan<byte> name)
    {
        uint hash = 2166136261;
        foreach (byte next in name)
        {
            hash = (hash ^ next) * 16777619;
        }

        return (hash ^ (hash >> SlotBits)) % (1 << SlotBits);
    }
}
