using System.Buffers.Binary;
using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;
using Rulec.Runtime.Text;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>The actions of the <c>attributes</c> and <c>resource</c> processors that OTTL has no like of.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AttributeActions
{
    private const int GroupsOnStack = 64;

    /// <summary>SHA-256 of a scalar's bytes, and empty text for any other value.</summary>
    public static string Hash(Value value)
    {
        Span<byte> number = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(number, value.Bits);
        return value.Kind switch
        {
            ValueKind.String => Digest(Encoding.UTF8.GetBytes(value.AsString())),
            ValueKind.Bool => Digest(number[..1]),
            ValueKind.Int or ValueKind.Double => Digest(number),
            _ => "",
        };
    }

    public static void HashMatching(ValueMap attributes, Pattern keys)
    {
        for (int index = 0; index < attributes.Count; index++)
        {
            string key = attributes.KeyAt(index);
            if (keys.IsMatch(key))
            {
                attributes[key] = Hash(attributes.ValueAt(index));
            }
        }
    }

    /// <summary>Stores each group of a pattern under its name, if the source is a string that matches.</summary>
    public static void Extract(ValueMap attributes, Value source, Pattern pattern)
    {
        IReadOnlyList<string?> names = pattern.GroupNames;
        int length = 2 * names.Count;
        Span<int> groups = length <= GroupsOnStack ? stackalloc int[length] : new int[length];
        if (!source.TryGetString(out string? text) || !pattern.Match(text, 0, groups))
        {
            return;
        }

        for (int group = 1; group < names.Count; group++)
        {
            attributes[names[group]!] = Pattern.GroupText(text, groups, group).ToString();
        }
    }

    /// <summary>The value as an integer, or as it is if it cannot be one.</summary>
    public static Value ToInt(Value value) => value.Kind switch
    {
        ValueKind.Bool => value.AsBool() ? 1L : 0L,
        ValueKind.Double => GoIntegers.Truncate(value.AsDouble()),
        ValueKind.String when GoIntegers.TryParse(value.AsString(), out long number) => number,
        _ => value,
    };

    /// <summary>The value as a double, or as it is if it cannot be one.</summary>
    public static Value ToDouble(Value value) => value.Kind switch
    {
        ValueKind.Bool => value.AsBool() ? 1.0 : 0.0,
        ValueKind.Int => (double)value.AsInt(),
        ValueKind.String when GoFloats.TryParse(WithoutSeparators(value.AsString()), out double number) => number,
        _ => value,
    };

    // Go allows an underscore between two digits.
    private static string WithoutSeparators(string text)
    {
        for (int index = text.IndexOf('_', StringComparison.Ordinal); index >= 0; index = text.IndexOf('_', index + 1))
        {
            if (text.AsSpan(0, index) is not [.., >= '0' and <= '9']
                || text.AsSpan(index + 1) is not [>= '0' and <= '9', ..])
            {
                return text;
            }
        }

        return text.Replace("_", "", StringComparison.Ordinal);
    }

    private static string Digest(ReadOnlySpan<byte> bytes)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(bytes, digest);
        return Convert.ToHexStringLower(digest);
    }
}
