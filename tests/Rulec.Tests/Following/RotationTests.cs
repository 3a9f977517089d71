using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

/// <summary>
/// Each rotation is followed by the log's own name, and by a glob that matches the rotated names too.
/// </summary>
[TestFixture("app.log")]
[TestFixture("app.log*")]
internal sealed class RotationTests(string glob) : FollowerFixture
{
    [SetUp]
    public void StartWithOneLineRead()
    {
        Append("app.log.9", "ancient\n");
        Append("app.log", "");
        Follow(glob);
        Append("app.log", "one\n");
        Expect("one");
    }

    [Test]
    public void ARenameLosesAndRepeatsNothing()
    {
        Append("app.log", "two\n");
        Rename("app.log.9", "app.log.10");
        Rename("app.log", "app.log.1");
        Append("app.log", "three\n");
        Expect("two", "three");

        Append("app.log.1", "late\n");
        Append("app.log", "four\n");
        Expect("late", "four");
        Assert.That(Names, Is.All.EqualTo("app.log"));
        Assert.That(LogOf("app.log").Rotations, Is.EqualTo(1));
    }

    [Test]
    public void TheOldFileIsReadToItsEndBeforeTheNew()
    {
        string[] backlog = [.. Enumerable.Repeat(new string('x', 999), 3000)];
        Append("app.log", string.Join('\n', backlog) + "\n");
        Rename("app.log", "app.log.1");
        Append("app.log", "new\n");
        Expect([.. backlog, "new"]);
    }

    [TestCase("app.log.1", "app.log.2")]
    [TestCase("app.log-20240301", "app.log-2024-03-02")]
    public void AFileThatCameAndWentBetweenPollsIsRead(string first, string second)
    {
        // The same text in each, so that none can be told by its content.
        Rename("app.log", first);
        Append("app.log", "one\n");
        Rename("app.log", second);
        Append("app.log", "one\n");
        Expect("one", "one");
        Assert.That(Names, Is.All.EqualTo("app.log"));
    }

    [Test]
    public void ALineMayBeFinishedAfterTheRename()
    {
        Append("app.log", "hal");
        Rename("app.log", "app.log.1");
        Append("app.log", "new\n");
        Expect("new");
        Append("app.log.1", "f\nnever finished");
        Expect("half");
        WaitLongerThan(LogFollower.FlushAfter);
        Expect("never finished");
    }

    [Test]
    public void ACompressedFileIsNotRead()
    {
        Rename("app.log", "app.log.1");
        Append("app.log.1.gz", "packed\n");
        File.Delete(PathOf("app.log.1"));
        Expect();
    }

    [TestCase("two")]
    [TestCase("longer than what was there")]
    public void ATruncationIsSeenHoweverMuchIsWrittenAfterIt(string line)
    {
        Truncate("app.log");
        Append("app.log", $"{line}\n");
        Expect(line);
        Assert.That(LogOf("app.log").Truncations, Is.EqualTo(1));
    }

    [Test]
    public void UnreadLinesAreTakenFromTheCopy()
    {
        Append("app.log", "two\nhal");
        Expect("two");
        Append("app.log", "f\nthree\n");
        Copy("app.log", "app.log.1");
        Truncate("app.log");
        Append("app.log", "four\n");
        Expect("half", "three", "four");

        Append("app.log", "five\n");
        Rename("app.log.1", "app.log.2");
        Copy("app.log", "app.log.1");
        Truncate("app.log");
        Expect("five");
    }

    [Test]
    public void LinesThatCameAndWentBetweenPollsAreTakenFromTheirCopies()
    {
        WriteAndRotate("two", "app.log.1");
        WriteAndRotate("three", "app.log.2");
        Expect("two", "three");
        WriteAndRotate("four", "app.log.3");
        Expect("four");

        void WriteAndRotate(string line, string copy)
        {
            Append("app.log", $"{line}\n");
            Copy("app.log", copy);
            Truncate("app.log");
        }
    }

    [Test]
    public void AFileThatOnlyHasARotatedNameIsALogOfItsOwn()
    {
        Append("app.log.8080", "other\n");
        Poll();
        Assert.That(Names.Skip(1), Is.EqualTo(glob == "app.log" ? [] : new[] { "app.log.8080" }));
    }

    [Test]
    public void PollsDuringACopyRepeatNothing()
    {
        Append("app.log.1", "");
        Expect();
        Append("app.log.1", "on");
        Expect();
        Append("app.log.1", "e\n");
        Append("app.log", "after the copy\n");
        Expect("after the copy");
        Truncate("app.log");
        Append("app.log", "two\n");
        Expect("two");
    }

    [Test]
    public void OnlyALineBetweenTheCopyAndTheTruncationIsLost()
    {
        Append("app.log", "two\n");
        Copy("app.log", "app.log.1");
        Append("app.log", "in neither file\n");
        Truncate("app.log");
        Append("app.log", "three\n");
        Expect("two", "three");
    }

    [Test]
    public void ACopyOfWhatWasNotYetReadIsStillACopy()
    {
        Truncate("app.log");
        Expect();
        Append("app.log", "two\n");
        Copy("app.log", "app.log.1");
        Expect("two");
    }

    [Test]
    public void ABackupIsNotReadAtTheNextRotation()
    {
        Copy("app.log", "app.log.bak");
        Expect();
        Rename("app.log", "app.log.1");
        Append("app.log", "two\n");
        Expect("two");
    }

    [Test]
    public void AWriterThatKeepsItsPlaceAfterATruncationLeavesNoZerosInALine()
    {
        using FileStream writer = OpenWriter("app.log");
        writer.Seek(0, SeekOrigin.End);
        Truncate("app.log");
        writer.Write("two\n"u8);
        Expect("two");
    }
}
