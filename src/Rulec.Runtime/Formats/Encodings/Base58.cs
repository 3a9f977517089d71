using System.Buffers;
using System.Numerics;

namespace Rulec.Runtime.Formats;

/// <summary>Base58 with Bitcoin's alphabet: the data is one number, and each leading zero byte is a <c>1</c>.</summary>
internal static class Base58
{
    /// <summary>The most bytes to encode. The work grows with the square of the length.</summary>
    public const int MaxBytes = 4096;

    /// <summary>The most digits to decode, which is enough for <see cref="MaxBytes"/>.</summary>
    public const int MaxDigits = 5600;

    private const string Digits = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

    private static readonly SearchValues<char> AnyDigit = SearchValues.Create(Digits);

    public static string Encode(ReadOnlySpan<byte> data)
    {
        List<char> digits = [];
        for (var number = new BigInteger(data, isUnsigned: true, isBigEndian: true); !number.IsZero;)
        {
            (number, BigInteger digit) = BigInteger.DivRem(number, Digits.Length);
            digits.Add(Digits[(int)digit]);
        }

        digits.AddRange(Enumerable.Repeat(Digits[0], data.Length - data.TrimStart((byte)0).Length));
        digits.Reverse();
        return string.Concat(digits);
    }

    /// <summary>The bytes, or null if the text has a character that is not a digit.</summary>
    public static byte[]? Decode(ReadOnlySpan<char> text)
    {
        if (text.ContainsAnyExcept(AnyDigit))
        {
            return null;
        }

        BigInteger number = 0;
        foreach (char digit in text)
        {
            number = (number * Digits.Length) + Digits.IndexOf(digit);
        }

        byte[] zeros = new byte[text.Length - text.TrimStart(Digits[0]).Length];
        return number.IsZero ? zeros : [.. zeros, .. number.ToByteArray(isUnsigned: true, isBigEndian: true)];
    }
}
