using Rulec.Tests.Support;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

internal sealed class LineTests : FollowerFixture
{
    [Test]
    public void AFileIsFollowedFromItsEnd()
    {
        Append("app.log", "old\n");
        Follow("app.log");
        Append("app.log", "one\r\n\ntwo\n");
        Expect("one", "", "two");
        Assert.That(LogOf("app.log").Lines, Is.EqualTo(3));
    }

    [Test]
    public void AHalfWrittenLineWaitsForItsEnd()
    {
        Follow("app.log");
        using FileStream writer = OpenWriter("app.log");
        writer.Write("\uFEFFcaf\u00E9"u8[..^1]);
        Expect();
        WaitLongerThan(LogFollower.ForgetAfter);
        Expect();
        writer.Write([0xA9, (byte)'\n', 0xFF, (byte)'\n', (byte)'z']);
        Expect("caf\u00E9", "\uFFFD");
        Follower.Flush();
        Expect("z");
    }

    [Test]
    public void ALineThatWasHalfWrittenAtTheStartIsReadWhole()
    {
        Append("app.log", "old\nhal");
        Follow("app.log");
        Append("app.log", "f\n");
        Expect("half");
    }

    [Test]
    public void TheEndOfALongLineFromBeforeTheStartIsNotALine()
    {
        Append("app.log", new string('x', 10_000));
        Follow("app.log");
        Append("app.log", "end\nnext\n");
        Expect("next");
    }

    [TestCase(0)]
    [TestCase(200_000)]
    public void AVeryLongLineIsCutAndCountsOnce(int excess)
    {
        Follow("app.log");
        Append("app.log", new string('x', LineAssembler.MaxLineLength + excess) + "\nnext\n");
        Assert.That(Poll().Select(line => line.Length), Is.EqualTo(new[] { LineAssembler.MaxLineLength, 4 }));
        Assert.That(Notices, Has.Count.EqualTo(Math.Sign(excess)));
    }

    [Test]
    public void ABusyLogDoesNotKeepAnotherWaiting()
    {
        Follow("*.log");
        Append("a.log", string.Concat(Enumerable.Repeat(new string('x', 999) + "\n", 3000)));
        Append("b.log", "quiet\n");
        Assert.That(Follower.Poll(), Is.True);
        Assert.That(Names, Has.Member("b.log").And.Count.LessThan(3000));
    }

    [Test]
    public void ANamedPipeOutlivesItsWriters()
    {
        Assert.That(CommandLine.Run("mkfifo", PathOf("pipe")).Status, Is.Zero);
        Follow("pipe");
        using (FileStream first = OpenWriter("pipe"))
        {
            first.Write("one\ntw"u8);
            Expect("one");
            first.Write("o\n"u8);
        }

        Expect("two");
        using (FileStream second = OpenWriter("pipe"))
        {
            second.Write("three\n"u8);
        }

        Expect("three");
        Assert.That(Notices, Is.Empty);
    }
}
