using Rulec.Runtime.Patterns;
using Rulec.Tooling.Following;

namespace Rulec.Tests.Following;

internal sealed class DiscoveryTests : FollowerFixture
{
    [TestCase("web/app.log")]
    [TestCase("*/*.log")]
    public void AFileThatAppearsLaterIsReadFromItsStart(string glob)
    {
        Follow(glob);
        Append("web/app.log", "first\n");
        Expect("first");
        Assert.That(Notices, Is.Empty);
    }

    [TestCase("*.log", ".h.log a.log ab.log b.log")]
    [TestCase("?.log", "a.log b.log")]
    [TestCase("[^b-z].log", "a.log")]
    [TestCase("[ab]*", "a.log a[1]+ ab.log b.log")]
    [TestCase(@"a\[1]+", "a[1]+")]
    [TestCase("*/../a.log", "a.log")]
    public void GlobsAreThoseOfGo(string glob, string expected)
    {
        Follow(glob);
        foreach (string name in new[] { ".h.log", "a.log", "ab.log", "b.log", "a[1]+", "a.log.gz", "folder.log/c" })
        {
            Append(name, "line\n");
        }

        Poll();
        Assert.That(Names, Is.EquivalentTo(expected.Split(' ')));
    }

    [Test]
    public void IgnoredNamesAreLeftOut()
    {
        Patterns.Ignored = Pattern.Create("^debug", PatternFlavor.Re2);
        Follow("*/*");
        Append("debug/app.log", "kept\n");
        Append("debug/debug.log", "ignored\n");
        Expect("kept");
    }

    [Test]
    public void AFileWithSeveralNamesIsReadOnce()
    {
        Append("a.log", "");
        File.CreateSymbolicLink(PathOf("b.log"), "a.log");
        Follow("*.log", "a.log");
        Append("a.log", "once\n");
        Expect("once");
    }

    [Test]
    public void ALinkIsFollowedToEachNewTarget()
    {
        File.CreateSymbolicLink(PathOf("current"), "monday");
        Follow("current");
        Append("monday", "one\n");
        Expect("one");

        Append("monday", "two\n");
        Append("tuesday", "three\n");
        File.Delete(PathOf("current"));
        File.CreateSymbolicLink(PathOf("current"), "tuesday");
        Expect("two", "three");
        Assert.That(Names, Is.All.EqualTo("current"));
    }

    [Test]
    public void AnUnreadableFileLosesNothingAndIsReportedOnce()
    {
        Append("app.log", "old\n");
        Forbidden.Add("app.log");
        Follow("app.log");
        Append("app.log", "meanwhile\n");
        Expect();
        Assert.That(Notices, Is.EqualTo(new[] { $"{PathOf("app.log")}: error: cannot be read: permission denied" }));
        Assert.That(LogOf("app.log").Errors, Is.EqualTo(1));

        Forbidden.Clear();
        Expect("meanwhile");
        Assert.That(LogOf("app.log").Problem, Is.Null);
    }

    [Test]
    public void AFileThatWasRotatedWhileUnreadableIsStillRead()
    {
        Forbidden.Add("app.log");
        Follow("app.log");
        Append("app.log", "one\n");
        Expect();
        Rename("app.log", "app.log.1");
        Expect("one");
    }

    [Test]
    public void WhatCannotBeFollowedIsReported()
    {
        File.CreateSymbolicLink(PathOf("device"), "/dev/null");
        File.CreateSymbolicLink(PathOf("loop"), "loop");
        Follow("device", "loop");
        Assert.That(Notices, Has.Count.EqualTo(2).And.One.Contains("neither a file nor a pipe"));
    }

    [TestCase("web", 1)]
    [TestCase("web/", 1)]
    [TestCase("*", 0)]
    public void AFolderIsReportedIfItIsNamedAsALog(string glob, int notices)
    {
        Append("web/app.log", "");
        Follow(glob);
        Assert.That(Notices, Has.Count.EqualTo(notices).And.All.Contains("it is a folder"));
    }

    [Test]
    public void ADeletedFileIsReadUntilItIsQuietAndThenForgotten()
    {
        using FileStream writer = OpenWriter("app.log");
        Follow("*.log");
        File.Delete(PathOf("app.log"));
        Expect();
        writer.Write("late\n"u8);
        Expect("late");

        WaitLongerThan(LogFollower.CloseDeletedAfter);
        Expect();
        writer.Write("too late\n"u8);
        Expect();
        Assert.That(Follower.Logs, Is.Empty);
    }

    [Test]
    public void AFileThatComesBackAfterItWasClosedGoesOnFromItsPlace()
    {
        Follow("app.log");
        Append("app.log", "one\n");
        Expect("one");
        Rename("app.log", "away");
        WaitLongerThan(LogFollower.CloseRenamedAfter);
        Expect();
        Append("away", "two\n");
        Expect();
        Rename("away", "app.log");
        Expect("two");
    }
}
