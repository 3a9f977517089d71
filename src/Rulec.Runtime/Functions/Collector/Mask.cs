using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using Rulec.Runtime.Operations;
using Rulec.Runtime.Patterns;

namespace Rulec.Runtime.Functions.Collector;

/// <summary>What the <c>redaction</c> processor writes in place of a text: stars, or its hash.</summary>
[Callable]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Mask
{
    private const string Stars = "****";

    private readonly HashAlgorithmName? _algorithm;
    private readonly byte[]? _key;

    private Mask(HashAlgorithmName? algorithm, byte[]? key) => (_algorithm, _key) = (algorithm, key);

    /// <param name="algorithm">The name of a hash in .NET, or empty for stars.</param>
    /// <param name="key">The key of an HMAC, or empty for a plain hash.</param>
    public static Mask Create(string algorithm, string key) => new(
        algorithm.Length == 0 ? null : new HashAlgorithmName(algorithm),
        key.Length == 0 ? null : Encoding.UTF8.GetBytes(key));

    internal string CoverLines(string text) => string.Join('\n', text.Split('\n').Select(Cover));

    /// <summary>The text with each match covered. If there is none, it is the same object.</summary>
    internal string CoverMatches(string text, Pattern pattern, ErrorSink errors)
    {
        StringBuilder? result = null;
        int copied = 0;
        foreach (Range match in pattern.EnumerateMatches(text, stackalloc int[2]))
        {
            result ??= new StringBuilder(text.Length);
            result.Append(text.AsSpan()[copied..match.Start]).Append(Cover(text[match]));
            copied = match.End.Value;
            if (result.Length > errors.Limits.TextLength)
            {
                errors.Fail("the masked text would be too long");
                return Stars;
            }
        }

        return result?.Append(text.AsSpan(copied)).ToString() ?? text;
    }

    private string Cover(string text)
    {
        if (_algorithm is not { } algorithm)
        {
            return Stars;
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return Convert.ToHexStringLower(_key is null
            ? CryptographicOperations.HashData(algorithm, bytes)
            : CryptographicOperations.HmacData(algorithm, _key, bytes));
    }
}
