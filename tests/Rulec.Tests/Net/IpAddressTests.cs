using System.Buffers.Binary;
using System.Net;
using CsCheck;
using Rulec.Runtime.Net;
using Rulec.Tests.Support;

namespace Rulec.Tests.Net;

internal sealed class IpAddressTests
{
    [Test]
    public void ReadsWhatTheFrameworkWrites()
    {
        // Many zeros, so that "::" turns up in every place.
        Gen<byte> octet = Gen.Frequency((3, Gen.Const((byte)0)), (1, Gen.Byte));
        Gen.OneOf(octet.Array[4], octet.Array[16]).Check(2000, bytes =>
        {
            UInt128 bits = bytes.Length == 4
                ? BinaryPrimitives.ReadUInt32BigEndian(bytes)
                : BinaryPrimitives.ReadUInt128BigEndian(bytes);

            Assert.That(IpAddress.TryParse(new IPAddress(bytes).ToString(), out IpAddress address));
            Assert.That(address, Is.EqualTo(new IpAddress(bits, IsV6: bytes.Length == 16)));
        });
    }

    [Test]
    public void RefusesOtherForms(
        [Values(
            "", "10.1", "1.2.3.4.5", "1.2.3.256", "01.2.3.4", "1.2.3.", " 1.2.3.4", ":", ":::", "1::2::3", "12345::",
            "g::", "1:2:3:4:5:6:7", "1:2:3:4:5:6:7:8:9", "1:2:3:4::5:6:7:8", "1.2.3.4::", "::1.2.3.4:5",
            "[::1]", "::1%eth0", ":1::")]
        string text) =>
        Assert.That(IpAddress.TryParse(text, out _), Is.False);

    [TestCase("10.0.1.0/16", "10.0.200.1", true)]
    [TestCase("10.0.1.0/16", "10.1.0.0", false)]
    [TestCase("10.0.0.1", "10.0.0.1", true)]
    [TestCase("0.0.0.0/0", "255.255.255.255", true)]
    [TestCase("0.0.0.0/0", "::ffff:1.2.3.4", false)]
    [TestCase("::/0", "ffff::", true)]
    [TestCase("2001:db8::/127", "2001:db8::1", true)]
    [TestCase("2001:db8::/128", "2001:db8::1", false)]
    public void BlockHoldsTheAddressesOfItsPrefix(string block, string address, bool isInside)
    {
        Assert.That(IpBlock.TryParse(block, out IpBlock parsedBlock));
        Assert.That(IpAddress.TryParse(address, out IpAddress parsedAddress));
        Assert.That(parsedBlock.Contains(parsedAddress), Is.EqualTo(isInside));
    }

    [Test]
    public void RefusesBadBlocks(
        [Values("10.0.0.0/33", "::/129", "10.0.0.0/", "10.0.0.0/-1", "/8", "10.0.0.0/8/8")] string text) =>
        Assert.That(IpBlock.TryParse(text, out _), Is.False);
}
