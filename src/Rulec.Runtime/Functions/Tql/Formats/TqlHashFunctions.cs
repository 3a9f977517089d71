using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using Rulec.Runtime.Formats;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Rules;
using Rulec.Runtime.Values;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The functions that hash the <see cref="HashInput"/> of a value. A seed goes before the data.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public static class TqlHashFunctions
{
    [RuleFunction(
        "hash_md5",
        Summary = "Gives the MD5 digest of a value, in hexadecimal.",
        Example = """hash_md5("hello")""",
        Result = "\"5d41402abc4b2a76b9719d911017c592\"")]
    public static Value HashMd5(ErrorSink errors, Value x, string seed = "") => Hash(Digests.Md5, x, seed, errors);

    [RuleFunction(
        "hash_sha1",
        Summary = "Gives the SHA-1 digest of a value, in hexadecimal.",
        Example = """hash_sha1("hello")""",
        Result = "\"aaf4c61ddcc5e8a2dabede0f3b482cd9aea9434d\"")]
    public static Value HashSha1(ErrorSink errors, Value x, string seed = "") => Hash(Digests.Sha1, x, seed, errors);

    [RuleFunction(
        "hash_sha256",
        Summary = "Gives the SHA-256 digest of a value, in hexadecimal.",
        Example = """hash_sha256("hello")""",
        Result = "\"2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824\"")]
    public static Value HashSha256(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha256, x, seed, errors);

    [RuleFunction(
        "hash_sha384",
        Summary = "Gives the SHA-384 digest of a value, in hexadecimal.",
        Example = """hash_sha384("hello").starts_with("59e1748777448c69")""",
        Result = "true")]
    public static Value HashSha384(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha384, x, seed, errors);

    [RuleFunction(
        "hash_sha512",
        Summary = "Gives the SHA-512 digest of a value, in hexadecimal.",
        Example = """hash_sha512("hello").starts_with("9b71d224bd62f378")""",
        Result = "true")]
    public static Value HashSha512(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha512, x, seed, errors);

    [RuleFunction(
        "hash_sha3_256",
        Summary = "Gives the SHA3-256 digest of a value, in hexadecimal.",
        Example = """hash_sha3_256("hello")""",
        Result = "\"3338be694f50c5f338814986cdf0686453a888b84f424d792af4b9202398f392\"")]
    public static Value HashSha3With256(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha3With256, x, seed, errors);

    [RuleFunction(
        "hash_sha3_384",
        Summary = "Gives the SHA3-384 digest of a value, in hexadecimal.",
        Example = """hash_sha3_384("hello").starts_with("720aea11019ef064")""",
        Result = "true")]
    public static Value HashSha3With384(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha3With384, x, seed, errors);

    [RuleFunction(
        "hash_sha3_512",
        Summary = "Gives the SHA3-512 digest of a value, in hexadecimal.",
        Example = """hash_sha3_512("hello").starts_with("75d527c368f2efe8")""",
        Result = "true")]
    public static Value HashSha3With512(ErrorSink errors, Value x, string seed = "") =>
        Hash(Digests.Sha3With512, x, seed, errors);

    [RuleFunction(
        "hash_xxh3",
        Summary = "Gives the 64-bit XXH3 digest of a value, in hexadecimal.",
        Example = """hash_xxh3("hello")""",
        Result = "\"9555e8555c62dcfd\"")]
    public static Value HashXxh3(ErrorSink errors, Value x, string seed = "") => Hash(Digests.Xxh3, x, seed, errors);

    [RuleFunction(
        "hmac",
        Summary = "Gives the HMAC of a value with `sha256`, `sha512`, `sha384`, `sha1` or `md5`. "
            + "The key may be a secret.",
        Example = """hmac("hello", "key", algorithm="md5")""",
        Result = "\"04130747afca4d79e32e87cf2104f087\"")]
    public static Value Hmac(ErrorSink errors, RuleHost host, Value x, Value key, [Spread] HmacAlgorithm algorithm)
    {
        string? plainKey = key.Kind switch
        {
            ValueKind.Null => null,
            ValueKind.String => key.AsString(),
            ValueKind.Secret =>
                SecretValue.Of(key).Reveal(host) ?? errors.Fail<string>("the secret cannot be resolved"),
            _ => TqlTypes.Mismatch("a string or a secret", key, errors).Reference as string,
        };
        if (plainKey is null || HashInput.Of(x, errors) is not { } data)
        {
            return Value.Null;
        }

        byte[] code = CryptographicOperations.HmacData(algorithm.Name, Encoding.UTF8.GetBytes(plainKey), data);
        return Convert.ToHexStringLower(code);
    }

    private static Value Hash(Digest algorithm, Value value, string seed, ErrorSink errors)
    {
        if (value.TryGetString(out string? text))
        {
            return Digests.ToHex(algorithm, seed + text);
        }

        return HashInput.Of(value, errors) is { } data
            ? Digests.ToHex(algorithm, [.. Encoding.UTF8.GetBytes(seed), .. data])
            : null;
    }
}
