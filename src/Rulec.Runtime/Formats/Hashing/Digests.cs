using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;

namespace Rulec.Runtime.Formats;

/// <summary>Writes the digest of some data, and gives its length.</summary>
internal delegate int Digest(ReadOnlySpan<byte> data, Span<byte> digest);

/// <summary>
/// The hash functions, each as a <see cref="Digest"/>. The weak ones are here because rules name them.
/// </summary>
internal static class Digests
{
    private const int MaxLength = SHA512.HashSizeInBytes;

    /// <summary>A digest in lower-case hexadecimal.</summary>
    public static string ToHex(Digest algorithm, ReadOnlySpan<byte> data)
    {
        Span<byte> digest = stackalloc byte[MaxLength];
        return Convert.ToHexStringLower(digest[..algorithm(data, digest)]);
    }

    /// <summary>The digest of a text's UTF-8, in lower-case hexadecimal.</summary>
    public static string ToHex(Digest algorithm, ReadOnlySpan<char> text)
    {
        using var bytes = new Utf8Bytes(text);
        return ToHex(algorithm, bytes.Span);
    }

    public static int Md5(ReadOnlySpan<byte> data, Span<byte> digest) =>
        CryptographicOperations.HashData(HashAlgorithmName.MD5, data, digest);

    public static int Sha1(ReadOnlySpan<byte> data, Span<byte> digest) =>
        CryptographicOperations.HashData(HashAlgorithmName.SHA1, data, digest);

    public static int Sha256(ReadOnlySpan<byte> data, Span<byte> digest) => SHA256.HashData(data, digest);

    public static int Sha384(ReadOnlySpan<byte> data, Span<byte> digest) => SHA384.HashData(data, digest);

    public static int Sha512(ReadOnlySpan<byte> data, Span<byte> digest) => SHA512.HashData(data, digest);

    public static int Sha3With256(ReadOnlySpan<byte> data, Span<byte> digest) =>
        SHA3_256.IsSupported ? SHA3_256.HashData(data, digest) : Sha3.Hash(data, digest[..SHA3_256.HashSizeInBytes]);

    public static int Sha3With384(ReadOnlySpan<byte> data, Span<byte> digest) =>
        SHA3_384.IsSupported ? SHA3_384.HashData(data, digest) : Sha3.Hash(data, digest[..SHA3_384.HashSizeInBytes]);

    public static int Sha3With512(ReadOnlySpan<byte> data, Span<byte> digest) =>
        SHA3_512.IsSupported ? SHA3_512.HashData(data, digest) : Sha3.Hash(data, digest[..SHA3_512.HashSizeInBytes]);

    public static int Xxh3(ReadOnlySpan<byte> data, Span<byte> digest) => XxHash3.Hash(data, digest);

    public static int Xxh128(ReadOnlySpan<byte> data, Span<byte> digest) => XxHash128.Hash(data, digest);

    public static int Murmur32(ReadOnlySpan<byte> data, Span<byte> digest)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(digest, Murmur3.Hash32(data));
        return sizeof(uint);
    }

    public static int Murmur128(ReadOnlySpan<byte> data, Span<byte> digest)
    {
        BinaryPrimitives.WriteUInt128LittleEndian(digest, Murmur3.Hash128(data));
        return 2 * sizeof(ulong);
    }

    /// <summary>The 64-bit FNV-1a hash.</summary>
    public static ulong Fnv1a(ReadOnlySpan<byte> data)
    {
        const ulong OffsetBasis = 0xCBF29CE484222325;
        const ulong Prime = 0x100000001B3;
        ulong hash = OffsetBasis;
        foreach (byte next in data)
        {
            hash = (hash ^ next) * Prime;
        }

        return hash;
    }
}
