using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

/// <summary>Which new files hold new lines: not old files and copies, but siblings that start alike.</summary>
internal sealed class CopyTests : FollowerFixture
{
    private static readonly DateTime LongAgo = new(2019, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [TestCase("shop.log.1", "shop.log")]
    [TestCase("shop.log-2", "shop.log")]
    [TestCase("shop.log.bak", "shop.log")]
    [TestCase("shop-20240501.log", "shop.log")]
    [TestCase("shop_2024-05-01T10.log", "shop.log")]
    [TestCase("shop-202405.log", "shop.log")]
    [TestCase("shop.1.log", "shop.log")]
    [TestCase("syslog-1714521600", "syslog")]
    [TestCase("worker-2", null)]
    [TestCase("worker_31337.log", null)]
    public void ARotatedNameLeadsToItsLog(string name, string? origin) =>
        Assert.That(RotatedNames.OriginsOf(name).FirstOrDefault(), Is.EqualTo(origin));

    [TestCase("logs/old.log")]
    [TestCase("logs/app.log")]
    [TestCase("logs/app.1.log")]
    public void AnOldFileThatIsMovedInIsFollowedFromItsEnd(string name)
    {
        Append("old", "history\n");
        File.SetLastWriteTimeUtc(PathOf("old"), LongAgo);
        Append("logs/app.log", "");
        Follow("logs/*.log");

        Rename("old", name);
        Expect();
        Append(name, "new\n");
        Expect("new");
        Assert.That(Notices, Has.One.Contains("followed from its end"));
    }

    [Test]
    public void SoIsOneThatComesWithItsFolderOrThroughALink()
    {
        foreach (string name in new[] { "archive/a.log", "b" })
        {
            Append(name, "history\n");
            File.SetLastWriteTimeUtc(PathOf(name), LongAgo);
        }

        Follow("logs/*.log");
        Directory.Move(PathOf("archive"), PathOf("logs"));
        File.CreateSymbolicLink(PathOf("logs/b.log"), PathOf("b"));
        Expect();
        Append("b", "new\n");
        Expect("new");
    }

    [Test]
    public void ACopyCountsOnceWhateverItsName(
        [Values("a/shop-20240501.log", "a/shop.1.log", "a/shop-1.log", "a/0501-shop.log", "old/shop.log")] string copy,
        [Values] bool isSeenBeforeTruncation)
    {
        Append("a/shop.log", "");
        Append("old/other", "");
        Follow("*/*.log");
        Append("a/shop.log", "1\n2\n");
        Expect("1", "2");

        Append("a/shop.log", "3\n");
        Copy("a/shop.log", copy);
        if (isSeenBeforeTruncation)
        {
            Expect("3");
        }

        Truncate("a/shop.log");
        Append("a/shop.log", "4\n");
        Expect(isSeenBeforeTruncation ? ["4"] : ["3", "4"]);
        WaitLongerThan(TimeSpan.FromHours(1));
        Expect();
        Assert.That(Names, Is.All.EqualTo("shop.log"));
    }

    [Test]
    public void ACopyThatIsOverwrittenInPlaceIsUsedAgain()
    {
        Append("app.log", "");
        Follow("app.log*");
        foreach (string line in new[] { "a", "bb", "ccc" })
        {
            Append("app.log", $"first {line}\n");
            Expect($"first {line}");
            Append("app.log", "unread\n");
            Copy("app.log", "app.log.1");
            Truncate("app.log");
            Expect("unread");
        }
    }

    [TestCase("worker", "worker-2")]
    [TestCase("web.log", "web_2.log")]
    [TestCase("a.log", "b.log")]
    public void ASiblingWithTheSameLinesIsALog(string first, string second)
    {
        StartWithOneLineIn(first);
        Append(second, "ready\n");
        Assert.That(Poll(), Is.Empty);

        WaitLongerThan(TimeSpan.Zero);
        Expect("ready");
        Assert.That(Names, Is.EqualTo([first, second]));
    }

    [Test]
    public void ASiblingThatIsFoundEmptyWaitsForNothing()
    {
        StartWithOneLineIn("worker");
        Append("worker-2", "");
        Expect();
        Append("worker-2", "ready\n");
        Expect("ready");
    }

    [TestCase("worker.2", false)]
    [TestCase("worker-20240501", false)]
    [TestCase("worker.2", true)]
    public void ASiblingWithARotatedNameIsALogOnceItOutgrowsTheOther(string name, bool isOtherTruncated)
    {
        StartWithOneLineIn("worker");
        Append(name, "ready\n");
        Expect();
        Assert.That(Notices, Has.One.Contains($"{name} is taken for a copy"));
        if (isOtherTruncated)
        {
            Truncate("worker");
            Expect();
            Expect();
        }

        Append(name, "job\n");
        Expect("ready", "job");
        Assert.That(Names.Skip(1), Is.All.EqualTo(name));
    }

    [Test]
    public void ASiblingThatDiffersOnlyAfterALongBannerIsALog()
    {
        string banner = new('=', 10_000);
        Append("worker", "");
        Follow("*");
        Append("worker", $"{banner}\none\nand more\n");
        Poll();

        Append("worker.2", $"{banner}\ntwo\n");
        Expect(banner, "two");
    }

    [Test]
    public void SiblingsThatAreRotatedTogetherKeepTheirNames()
    {
        string[] names = ["web.2.log", "web.log"];
        Array.ForEach(names, name => Append(name, ""));
        Follow("*.log");
        Append("web.2.log", "one\n");
        Expect("one");

        Array.ForEach(names, name => Rename(name, $"{name}.old"));
        Array.ForEach(names, name => Append(name, $"{name}\n"));
        Expect(names);
        Assert.That(Names.Skip(1), Is.EqualTo(names));
    }

    private void StartWithOneLineIn(string name)
    {
        Append(name, "");
        Follow("*");
        Append(name, "ready\n");
        Expect("ready");
    }
}
