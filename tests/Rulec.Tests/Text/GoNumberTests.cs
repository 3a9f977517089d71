using CsCheck;
using Rulec.Runtime.Text;
using Rulec.Tests.Support;

namespace Rulec.Tests.Text;

internal sealed class GoNumberTests
{
    [TestCase(0.0001, "0.0001")]
    [TestCase(0.00009, "9e-05")]
    [TestCase(999999.5, "999999.5")]
    [TestCase(-1e6, "-1e+06")]
    [TestCase(1234500.5, "1.2345005e+06")]
    [TestCase(1e15, "1e+15")]
    [TestCase(-0.0, "-0")]
    [TestCase(double.MinValue, "-1.7976931348623157e+308")]
    [TestCase(double.NegativeInfinity, "-Inf")]
    public void FloatIsWrittenAsGoDoes(double value, string text) =>
        Assert.That(GoFloats.Format(value), Is.EqualTo(text));

    [Test]
    public void FloatReadsBackTheSame()
    {
        Gen<double> anyBits = Gen.Long.Select(BitConverter.Int64BitsToDouble);
        Gen<double> fewDigits = Gen.Long[0, 10_000_000_000].Select(whole => whole / 1000.0);

        Gen.OneOf(anyBits, fewDigits).Check(5000, value => FloatIsReadAsGoDoes(GoFloats.Format(value), value));
    }

    [TestCase("-Infinity", double.NegativeInfinity)]
    [TestCase("nan", double.NaN)]
    [TestCase("0x1.8p1", 3)]
    [TestCase("1e-999", 0)]
    [TestCase("+nan", null)]
    [TestCase("--1", null)]
    [TestCase("0x10", null)]
    [TestCase("1_0", null)]
    [TestCase("1e", null)]
    [TestCase("1\0", null)]
    [TestCase("-", null)]
    public void FloatIsReadAsGoDoes(string text, double? value) =>
        Assert.That(GoFloats.TryParse(text, out double read) ? read : default(double?), Is.EqualTo(value));

    [TestCase("-9223372036854775808", long.MinValue)]
    [TestCase("+0000000000000000000000007", 7L)]
    [TestCase("9223372036854775808", null)]
    [TestCase("+", null)]
    [TestCase("٣", null)]
    public void IntegerIsReadAsGoDoes(string text, long? value) =>
        Assert.That(GoIntegers.TryParse(text, out long read) ? read : default(long?), Is.EqualTo(value));
}
