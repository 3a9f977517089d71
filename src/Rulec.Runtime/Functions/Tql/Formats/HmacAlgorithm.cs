using System.ComponentModel;
using System.Security.Cryptography;
using Rulec.Runtime.Operations;

namespace Rulec.Runtime.Functions.Tql;

/// <summary>The hash function that <c>hmac</c> is given by name.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HmacAlgorithm
{
    private HmacAlgorithm(HashAlgorithmName name) => Name = name;

    internal HashAlgorithmName Name { get; }

    public static HmacAlgorithm Prepare(ErrorSink errors, string algorithm = "sha256") =>
        algorithm is "sha256" or "sha512" or "sha384" or "sha1" or "md5"
            ? new HmacAlgorithm(new HashAlgorithmName(algorithm.ToUpperInvariant()))
            : errors.Fail<HmacAlgorithm>("the algorithm must be sha256, sha512, sha384, sha1 or md5");
}
