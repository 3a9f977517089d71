using System.ComponentModel;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Ottl;

/// <summary>The converters that hash the UTF-8 of a string.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class HashConverters
{
    [RuleFunction(
        "FNV",
        Summary = "The 64-bit FNV-1a hash of a string, as an int.",
        Example = """FNV("hello")""",
        Result = "-6615550055289275125")]
    public static long Fnv(string target)
    {
        using var bytes = new Utf8Bytes(target);
        return (long)Digests.Fnv1a(bytes.Span);
    }

    [RuleFunction(
        "MD5",
        Summary = "The MD5 digest of a string, in hexadecimal.",
        Example = """MD5("hello")""",
        Result = "\"5d41402abc4b2a76b9719d911017c592\"")]
    public static string Md5(string target) => Digests.ToHex(Digests.Md5, target);

    [RuleFunction(
        "SHA1",
        Summary = "The SHA-1 digest of a string, in hexadecimal.",
        Example = """SHA1("hello")""",
        Result = "\"aaf4c61ddcc5e8a2dabede0f3b482cd9aea9434d\"")]
    public static string Sha1(string target) => Digests.ToHex(Digests.Sha1, target);

    [RuleFunction(
        "SHA256",
        Summary = "The SHA-256 digest of a string, in hexadecimal.",
        Example = """SHA256("hello")""",
        Result = "\"2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824\"")]
    public static string Sha256(string target) => Digests.ToHex(Digests.Sha256, target);

    [RuleFunction(
        "SHA512",
        Summary = "The SHA-512 digest of a string, in hexadecimal.",
        Example = """Substring(SHA512("hello"), 0, 16)""",
        Result = "\"9b71d224bd62f378\"")]
    public static string Sha512(string target) => Digests.ToHex(Digests.Sha512, target);

    [RuleFunction(
        "Murmur3Hash",
        Summary = "The 32-bit MurmurHash3 of a string, in hexadecimal, low byte first.",
        Example = """Murmur3Hash("hello")""",
        Result = "\"47fa8b24\"")]
    public static string Murmur3Hash(string target) => Digests.ToHex(Digests.Murmur32, target);

    [RuleFunction(
        "Murmur3Hash128",
        Summary = "The 128-bit MurmurHash3 of a string, in hexadecimal, low byte first.",
        Example = """Murmur3Hash128("hello")""",
        Result = "\"029bbd41b3a7d8cb191dae486a901e5b\"")]
    public static string Murmur3Hash128(string target) => Digests.ToHex(Digests.Murmur128, target);

    [RuleFunction(
        "XXH3",
        Summary = "The 64-bit XXH3 hash of a string, in hexadecimal.",
        Example = """XXH3("hello")""",
        Result = "\"9555e8555c62dcfd\"")]
    public static string Xxh3(string target) => Digests.ToHex(Digests.Xxh3, target);

    [RuleFunction(
        "XXH128",
        Summary = "The 128-bit XXH3 hash of a string, in hexadecimal.",
        Example = """XXH128("hello")""",
        Result = "\"b5e9c1ad071b3e7fc779cfaa5e523818\"")]
    public static string Xxh128(string target) => Digests.ToHex(Digests.Xxh128, target);
}
