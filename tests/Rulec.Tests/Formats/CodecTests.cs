using System.Security.Cryptography;
using CsCheck;
using Rulec.Runtime.Formats;
using Rulec.Tests.Support;

namespace Rulec.Tests.Formats;

internal sealed class CodecTests
{
    private const int Samples = 300;

    private static readonly Gen<byte[]> Data = Gen.OneOf(Gen.Byte, Gen.Const((byte)0)).Array[0, 300];

    [Test]
    public void OwnSha3GivesThePublishedDigest()
    {
        byte[] digest = new byte[SHA3_256.HashSizeInBytes];

        Sha3.Hash("abc"u8, digest);

        Assert.That(
            Convert.ToHexStringLower(digest),
            Is.EqualTo("3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532"));
    }

    [Test]
    public void OwnSha3AgreesWithTheSystems([Values("SHA3-256", "SHA3-384", "SHA3-512")] string name)
    {
        Repository.Require(SHA3_256.IsSupported, "this system has no SHA-3");

        Data.Check(Samples, data =>
        {
            byte[] expected = CryptographicOperations.HashData(new HashAlgorithmName(name), data);
            byte[] digest = new byte[expected.Length];
            Sha3.Hash(data, digest);
            Assert.That(digest, Is.EqualTo(expected));
        });
    }

    [Test]
    public void Base64ReadsWhatItWrites([Values] bool isForUrls, [Values] bool isPadded)
    {
        var variant = new Base64Variant(isForUrls, isPadded);

        Data.Check(Samples, data => Assert.That(variant.Decode(variant.Encode(data)), Is.EqualTo(data)));
    }

    [Test]
    public void Base58ReadsWhatItWrites() =>
        Data.Check(Samples, data => Assert.That(Base58.Decode(Base58.Encode(data)), Is.EqualTo(data)));

    [Test]
    public void Base58CanDecodeTheLongestThatItEncodes() => Assert.That(
        Base58.Encode([.. Enumerable.Repeat(byte.MaxValue, Base58.MaxBytes)]),
        Has.Length.AtMost(Base58.MaxDigits));

    [Test]
    public void PercentEncodingReadsWhatItWrites() => Data.Check(Samples, data => Assert.That(
        PercentEncoding.Decode(PercentEncoding.Encode(data, PercentEncoding.UnreservedAnd("/"))),
        Is.EqualTo(data)));
}
