using System.Globalization;
using CsCheck;
using Rulec.Runtime.Time;
using Rulec.Tests.Support;

namespace Rulec.Tests.Time;

internal sealed class GoTimeTests
{
    [Test]
    public void LayoutReadsWhatDotNetWrites()
    {
        var layout = new TimeLayout("Mon, 02 January 2006 15:04:05.999 -07:00");
        Gen<DateTimeOffset> times = Gen.Select(
            Gen.Long[TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay],
            Gen.Int[-720, 720],
            (ticks, minutes) => new DateTimeOffset(ticks, TimeSpan.FromMinutes(minutes)));

        times.Check(2000, time =>
        {
            string text = time.ToString("ddd, dd MMMM yyyy HH:mm:ss.FFFFFFF zzz", CultureInfo.InvariantCulture);
            Assert.That(layout.TryParse(text, out TimeFields fields));
            Assert.That(fields.ToInstant(Zone.Utc), Is.EqualTo(Instant.From(time)));
        });
    }

    [TestCase("Janet _2006 __2", "Janet _|2006| |__2")]
    [TestCase("05.000Z07:00", "05|.000|Z07:00")]
    [TestCase("2006.01", "2006|.|01")]
    public void LayoutIsSplitAsGoDoes(string layout, string tokens) =>
        Assert.That(string.Join('|', LayoutToken.Split(layout).Select(token => token.Text)), Is.EqualTo(tokens));

    [TestCase("1h30m", 5_400_000_000_000)]
    [TestCase("-1.5µs", -1500L)]
    [TestCase(".5s", 500_000_000L)]
    [TestCase("0", 0L)]
    [TestCase("9223372036854775807ns", long.MaxValue)]
    [TestCase("2562048h", null)]
    [TestCase("1d", null)]
    [TestCase("5", null)]
    [TestCase("h", null)]
    [TestCase("", null)]
    public void DurationIsReadAsGoDoes(string text, long? nanoseconds) =>
        Assert.That(GoDuration.TryParse(text, out long read) ? read : default(long?), Is.EqualTo(nanoseconds));
}
